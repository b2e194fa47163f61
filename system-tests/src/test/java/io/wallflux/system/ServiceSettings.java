package io.wallflux.system;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigMappings.ConfigClass;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The settings that a built checkout reads, with their defaults, as found in its packaged jars. */
final class ServiceSettings {
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{(wallflux\\.[a-z.-]+)(?::([^}]+))?");
    private static final Pattern DEFAULT =
            Pattern.compile("(?m)^(wallflux\\.[a-z.-]+|kafka\\.bootstrap\\.servers)=(.*)$");
    private static final Pattern VARIABLE = Pattern.compile("WALLFLUX_(TOKEN|JAVA_OPTS_?)(?![A-Z_])");

    private ServiceSettings() {}

    static SortedSet<String> list(Path checkout) throws IOException, ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (String service : Deployment.SERVICES) {
            settingsOf(Service.application(checkout, service)).forEach(line -> lines.add(service + " " + line));
        }
        // The command has no model of its variables. Their names are constants of the classes that read them.
        for (Entry entry : entries(checkout.resolve("cli/target/wallflux.jar"))) {
            VARIABLE.matcher(entry.text()).results().forEach(match -> lines.add("cli " + match.group()));
        }
        return lines;
    }

    /** The properties of a service's configuration mappings, and those that its properties files use. */
    private static Set<String> settingsOf(Path application) throws IOException, ClassNotFoundException {
        List<URL> classPath = new ArrayList<>();
        List<Entry> own = new ArrayList<>();
        try (Stream<Path> files = Files.walk(application)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                classPath.add(jar.toUri().toURL());
                if (jar.getParent().endsWith("app")
                        || jar.getFileName().toString().startsWith("io.wallflux.")) {
                    own.addAll(entries(jar));
                }
            }
        }
        Set<String> settings = new TreeSet<>();
        try (var loader = new URLClassLoader(classPath.toArray(URL[]::new), ServiceSettings.class.getClassLoader())) {
            for (Entry entry : own) {
                if (entry.name().endsWith(".properties")) {
                    Stream.of(EXPRESSION, DEFAULT)
                            .flatMap(pattern -> pattern.matcher(entry.text()).results())
                            .forEach(match -> add(settings, match.group(1), match.group(2)));
                } else if (entry.text().contains(ConfigMapping.class.descriptorString())) {
                    Class<?> mapping =
                            loader.loadClass(entry.name().replace(".class", "").replace('/', '.'));
                    ConfigClass.configClass(mapping)
                            .getProperties()
                            .forEach((name, value) -> add(settings, name, value));
                }
            }
        }
        return settings;
    }

    private static void add(Set<String> settings, String name, String defaultValue) {
        settings.add(name);
        if (defaultValue != null) {
            settings.add(name + " defaults to " + defaultValue);
        }
    }

    private static List<Entry> entries(Path jar) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                byte[] bytes = zip.getInputStream(entry).readAllBytes();
                entries.add(new Entry(entry.getName(), new String(bytes, StandardCharsets.ISO_8859_1)));
            }
        }
        return entries;
    }

    private record Entry(String name, String text) {}
}
