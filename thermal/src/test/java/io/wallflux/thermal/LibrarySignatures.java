package io.wallflux.thermal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The library's API on the class path, as one line for each thing that a program may rely on. A compatible change only
 * adds lines. It uses nothing but the JDK, so that it can run as a source file on a release's jars.
 */
public final class LibrarySignatures {
    private static final String PREFIX = "io.wallflux.thermal.";
    private static final Pattern OWN_TYPE = Pattern.compile(Pattern.quote(PREFIX) + "([\\w.$]+)");

    /** The classes that docs/library.md names. */
    static final List<String> DOCUMENTED = List.of(
            "Inference",
            "design.Assessment",
            "posterior.Fit",
            "series.Readings",
            "settings.Settings",
            "simulation.Build",
            "simulation.Simulation",
            "window.Preparation",
            "window.Window");

    private final Set<String> visited = new HashSet<>();
    private final SortedSet<String> lines = new TreeSet<>();

    private LibrarySignatures() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        list().forEach(System.out::println);
    }

    /** The documented classes and, transitively, every type that their signatures name. */
    static SortedSet<String> list() throws ReflectiveOperationException {
        LibrarySignatures signatures = new LibrarySignatures();
        for (String name : DOCUMENTED) {
            signatures.visit(name);
        }
        return signatures.lines;
    }

    private void visit(String name) throws ReflectiveOperationException {
        Class<?> type = Class.forName(PREFIX + name);
        if (!visited.add(name) || !isVisible(type.getModifiers())) {
            return;
        }
        for (String fact : facts(type)) {
            lines.add(name + ": " + fact.replace(PREFIX, "").replaceAll("java\\.(lang|util|time)\\.", ""));
            for (var match : OWN_TYPE.matcher(fact).results().toList()) {
                visit(match.group(1));
            }
        }
    }

    private static Set<String> facts(Class<?> type) throws IllegalAccessException {
        Set<String> facts = new TreeSet<>();
        facts.add(type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && parent != Record.class)
                .forEach(parent -> facts.add("is a " + parent.getTypeName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            facts.add(describe(field));
        }
        List<Method> methods = Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass().getName().startsWith(PREFIX) && !method.isSynthetic())
                .toList();
        methods.forEach(method -> facts.add(describe(method)));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            // One line for them all, since a further abstract method breaks a program that implements the type.
            facts.add("can be implemented with "
                    + methods.stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> method.getName() + parameters(method))
                            .sorted()
                            .toList());
        }
        return facts;
    }

    private static String describe(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
    }

    /** A constant's value counts, since the compiler copies it into the program. */
    private static String describe(Field field) throws IllegalAccessException {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.toString(field.getModifiers() & ~Modifier.PUBLIC) + " "
                + field.getGenericType().getTypeName() + " " + field.getName()
                + (constant ? " = " + field.get(null) : "");
    }

    private static String parameters(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? " as varargs)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
