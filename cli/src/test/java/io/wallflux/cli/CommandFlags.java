package io.wallflux.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The commands on the class path as picocli models them, one line for each thing that a script may rely on. A
 * compatible change only adds lines. It needs nothing but a release's jars.
 */
public final class CommandFlags {
    private CommandFlags() {}

    public static void main(String[] args) {
        list().forEach(System.out::println);
    }

    static SortedSet<String> list() {
        SortedSet<String> lines = new TreeSet<>();
        describe(Main.commands().getCommandSpec(), lines);
        return lines;
    }

    private static void describe(CommandSpec command, SortedSet<String> lines) {
        String name = command.qualifiedName();
        // One line for them all, since a further required flag breaks a script.
        lines.add(name + " requires "
                + command.options().stream()
                        .filter(OptionSpec::required)
                        .map(OptionSpec::longestName)
                        .sorted()
                        .toList());
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                facts(option).forEach(fact -> lines.add(name + " " + flag + " " + fact));
            }
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            facts(parameter).forEach(fact -> lines.add(name + " argument " + parameter.index() + " " + fact));
        }
        command.subcommands().values().forEach(subcommand -> describe(subcommand.getCommandSpec(), lines));
    }

    private static Stream<String> facts(ArgSpec argument) {
        Stream.Builder<String> facts = Stream.<String>builder().add("takes " + argument.arity());
        if (argument.isMultiValue()) {
            facts.add("may be repeated");
        }
        if (!argument.splitRegex().isEmpty()) {
            facts.add("is split at '" + argument.splitRegex() + "'");
        }
        if (argument instanceof OptionSpec option && option.negatable()) {
            facts.add("may be negated");
        }
        Object preset = argument.defaultValue() == null ? argument.initialValue() : argument.defaultValue();
        if (!argument.required() && (preset instanceof Number || preset instanceof String || preset instanceof Path)) {
            facts.add("defaults to " + preset);
        }
        choices(argument).forEach(choice -> facts.add("may be " + choice));
        return facts.build();
    }

    /** The constants of an enum, or else the words of a label such as {@code dmy|mdy|ymd}. */
    private static Stream<String> choices(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant ->
                            ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return argument.paramLabel().matches("[a-z0-9]+(\\|[a-z0-9]+)+")
                ? Stream.of(argument.paramLabel().split("\\|", -1))
                : Stream.empty();
    }
}
