package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a flag says of a value, in the terms of BACnet, Niagara, OPC and Sparkplug. The worst comes last. */
public enum QualityFlag {
    GOOD,
    UNKNOWN,
    BAD;

    /** OPC DA, and Sparkplug after it: the top two bits of the byte are set. */
    private static final long OPC_GOOD = 0xC0;

    private static final long SPARKPLUG_STALE = 500;
    private static final long OPC_UA_UNCERTAIN = 0x4000_0000; // The codes for bad lie above it.
    private static final long HTTP_OK = 200;

    /** BACnet's status flags are in alarm, fault, overridden and out of service. A value in alarm is still true. */
    private static final int BACNET_FLAGS = 4;

    private static final int MAX_LENGTH = 200; // Bounds the patterns' work; OPC UA's sentences fit.
    private static final Pattern BIT_STRING = Pattern.compile("[01]{" + BACNET_FLAGS + "}");

    /** The same bits as a list, such as {@code {F,T,F,F}}. The group holds those after the alarm. */
    private static final Pattern BIT_LIST =
            Pattern.compile("(?i)[\\[{(]? ?(?:true|false|[tf01])((?:[,; ] ?(?:true|false|[tf01])){3}) ?[\\]})]?");

    private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|[^A-Za-z]+");
    private static final Pattern NO_FAULT = Pattern.compile("\\bnot? ?(fault|error|fail|overrid)[a-z]*");
    private static final Pattern BAD_WORDS = Pattern.compile(
            "\\b(bad|fault|fail|down\\b|off ?line|invalid|err|stale"
                    + "|uncertain|unreliable|questionable|suspect|disabled|disconnected|unavailable|null|overrid|timeout|nok\\b"
                    + "|not (ok|good|valid|connected)|out ?of ?(service|range)|no ?sensor|(over|under) ?range|(open|shorted) ?loop)");
    private static final Pattern GOOD_WORDS =
            Pattern.compile("\\b(good|ok|okay|normal|valid|online|connected|active|healthy|success|alarm|true)\\b");

    /**
     * Reads a flag.
     *
     * @param zeroIsGood for a status, where 0 is no error; for a quality it is OPC DA's code for bad
     */
    static QualityFlag of(JsonNode flag, boolean zeroIsGood) {
        if (flag.isNull() || flag.isMissingNode()) {
            return GOOD;
        }
        if (flag.isBoolean()) {
            return flag.booleanValue() ? GOOD : zeroIsGood ? UNKNOWN : BAD;
        }
        if (flag.isContainerNode()) {
            return flag.isArray() ? ofList(flag) : ofSwitches(flag);
        }
        if (flag.isTextual() && BIT_STRING.matcher(flag.textValue()).matches()) {
            return flag.textValue().endsWith("000") ? GOOD : BAD;
        }
        return PayloadValues.isNumber(flag) ? ofCode(flag.asDouble(), zeroIsGood) : ofWords(flag.asText());
    }

    /**
     * Reads a flag that is a cell of a table.
     *
     * @param zeroIsGood false only where 0 is known to be OPC DA's code for bad
     */
    public static QualityFlag ofCell(String cell, boolean zeroIsGood) {
        Matcher list = BIT_LIST.matcher(cell);
        if (list.matches()) {
            return list.group(1).matches("(?i).*[t1].*") ? BAD : GOOD;
        }
        if (!zeroIsGood && cell.matches("\\d{1,3}") && Integer.parseInt(cell) < OPC_GOOD) {
            return BAD;
        }
        return of(TextNode.valueOf(cell), zeroIsGood);
    }

    private static QualityFlag ofCode(double code, boolean zeroIsGood) {
        if (code == 0) {
            return zeroIsGood ? GOOD : BAD;
        }
        if (code == OPC_GOOD || (zeroIsGood && code == HTTP_OK)) {
            return GOOD;
        }
        return code == SPARKPLUG_STALE || code >= OPC_UA_UNCERTAIN || code <= -OPC_UA_UNCERTAIN ? BAD : UNKNOWN;
    }

    private static QualityFlag ofWords(String text) {
        if (text.isBlank()) {
            return GOOD;
        }
        String start = text.substring(0, Math.min(text.length(), MAX_LENGTH));
        String spaced = WORD_BREAK.matcher(start).replaceAll(" ").toLowerCase(Locale.ROOT);
        String words = NO_FAULT.matcher(spaced).replaceAll("ok");
        if (BAD_WORDS.matcher(words).find()) {
            return BAD;
        }
        return GOOD_WORDS.matcher(words).find() ? GOOD : UNKNOWN;
    }

    /** BACnet's four bits, or the names of the flags that are set. */
    private static QualityFlag ofList(JsonNode flags) {
        if (flags.size() == BACNET_FLAGS && flags.valueStream().allMatch(bit -> bit.isBoolean() || bit.isNumber())) {
            return flags.valueStream().skip(1).anyMatch(JsonNode::asBoolean) ? BAD : GOOD;
        }
        QualityFlag worst = GOOD;
        for (int i = 0; i < Math.min(flags.size(), MAX_LENGTH); i++) {
            worst = worst.orWorse(
                    flags.get(i).isTextual() ? ofWords(flags.get(i).textValue()) : UNKNOWN);
        }
        return worst;
    }

    /** Such as <code>{"inAlarm": false, "fault": true}</code>. */
    private static QualityFlag ofSwitches(JsonNode flags) {
        if (flags.size() > MAX_LENGTH) {
            return UNKNOWN;
        }
        QualityFlag worst = GOOD;
        for (Map.Entry<String, JsonNode> flag : flags.properties()) {
            JsonNode state = flag.getValue();
            QualityFlag whenSet = ofWords(flag.getKey());
            if (state.isTextual()) {
                worst = worst.orWorse(ofWords(state.textValue()));
            } else if (state.isContainerNode() || (whenSet == GOOD && !state.asBoolean() && !isAlarm(flag.getKey()))) {
                worst = worst.orWorse(UNKNOWN);
            } else if (state.asBoolean()) {
                worst = worst.orWorse(whenSet);
            }
        }
        return worst;
    }

    private static boolean isAlarm(String key) {
        return key.toLowerCase(Locale.ROOT).endsWith("alarm");
    }

    private QualityFlag orWorse(QualityFlag other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
