package io.wallflux.cli;

import io.wallflux.cli.analysis.AnalyzeCommand;
import io.wallflux.cli.analysis.PlanCommand;
import io.wallflux.cli.analysis.SimulateCommand;
import io.wallflux.cli.local.DemoCommand;
import io.wallflux.cli.local.UpCommand;
import io.wallflux.cli.remote.SendCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code wallflux} command. It exits with 0 on a result, 2 on bad input or usage, and 1 otherwise. */
@Command(
        name = "wallflux",
        description = "Measures walls' thermal resistance and heat capacity, with their uncertainty.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            AnalyzeCommand.class,
            SimulateCommand.class,
            PlanCommand.class,
            DemoCommand.class,
            UpCommand.class,
            SendCommand.class);

    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs a command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commands(args)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setUsageHelpWidth(110)
                    .setParameterExceptionHandler((usage, unused) -> explain(usage))
                    .setExecutionExceptionHandler((failure, command, unused) -> explain(failure, err))
                    .execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Picocli reads each command's options by reflection, which is slow. So where a command is named, it gets only that one. */
    static CommandLine commands(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine main = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(main::addSubcommand);
        return main;
    }

    private static int explain(ParameterException usage) {
        CommandLine command = usage.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("wallflux: " + usage.getMessage());
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(usage, err);
            err.println("See 'wallflux " + command.getCommandName() + " --help'.");
        }
        return BAD_INPUT;
    }

    private static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof IllegalArgumentException) {
            err.println("wallflux: " + failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof CommandFailure) {
            err.println("wallflux: " + failure.getMessage());
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            err.println("wallflux: " + failure);
        } else {
            failure.printStackTrace(err);
        }
        return FAILURE;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Wallflux "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
