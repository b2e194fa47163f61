package io.wallflux.ingest.fuzz;

import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.Segment;
import io.wallflux.events.binary.WindowMessage;
import java.util.Arrays;
import java.util.function.Function;

/** The binary messages between the services. One that is accepted must also be written, and read back the same. */
public final class MessagesTarget {
    private MessagesTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        check(input, ReadingsMessage::decode, ReadingsMessage::encode);
        check(input, WindowMessage::decode, WindowMessage::encode);
        check(input, FitMessage::decode, FitMessage::encode);
        check(input, Segment::decode, Segment::encode);
    }

    private static <T> void check(byte[] input, Function<byte[], T> decode, Function<T, byte[]> encode) {
        T message;
        try {
            message = decode.apply(input);
        } catch (IllegalArgumentException refusal) {
            Outcomes.checkRefusal(refusal.getMessage(), input);
            return;
        }
        byte[] written = encode.apply(message);
        if (!Arrays.equals(written, encode.apply(decode.apply(written)))) {
            throw new AssertionError("The message changes when it is read back");
        }
    }
}
