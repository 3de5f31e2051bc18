package org.treelift.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types that docs/library.md lists, and their signatures, each as a line that no compatible change alters. */
final class PublicApi {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `(org\\.treelift[a-z.]*)` \\| `(.*)` \\|$");
    private static final Pattern OUR_TYPE = Pattern.compile("(org\\.treelift[\\w.]+)[\\w$]*");
    private static final Pattern HIDDEN = Pattern.compile("(?s)@hidden.*?\\*/.*?(\\w+)\\(([^)]*)\\)[\\w\\s,]*[{;]");

    private final Path root;
    private final Set<String> types = new TreeSet<>();

    /** {@code root} holds the manual and the sources of the classes on the class path. */
    PublicApi(Path root) throws IOException {
        this.root = root;
        ROW.matcher(Files.readString(root.resolve("docs/library.md"))).results().forEach(row -> {
            for (String type : row.group(2).split("`, `", -1)) {
                types.add(row.group(1) + "." + type);
            }
        });
    }

    Set<String> types() {
        return types;
    }

    Set<String> signatures() throws IOException, ClassNotFoundException {
        Set<String> lines = new TreeSet<>();
        for (String name : types) {
            signatures(Class.forName(name), hidden(name))
                    .map(this::withoutInternalNames)
                    .forEach(lines::add);
        }
        return lines;
    }

    private static Stream<String> signatures(Class<?> type, List<String> hidden) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> "is " + parent.getTypeName());
        Stream<String> fields = Arrays.stream(type.getFields()).map(PublicApi::signature);
        Stream<String> executables = Stream.<Executable>concat(
                        Arrays.stream(type.getConstructors()), Arrays.stream(type.getMethods()))
                .filter(each -> !each.isSynthetic()
                        && each.getDeclaringClass().getName().startsWith("org.treelift."))
                .filter(each -> !Set.of("equals/1", "hashCode/0", "toString/0").contains(key(each)))
                .filter(each -> !hidden.contains(key(each)))
                .map(PublicApi::signature);
        Stream<String> own = Stream.of(
                        Stream.of(type.isInterface() ? "interface" : "class"), supertypes, fields, executables)
                .flatMap(lines -> lines)
                .map(line -> type.getName() + " " + line);
        Stream<String> nested = Arrays.stream(type.getDeclaredClasses())
                .filter(each -> Modifier.isPublic(each.getModifiers()))
                .flatMap(each -> signatures(each, hidden));
        return Stream.concat(own, nested);
    }

    private static String signature(Field field) {
        return field.getName() + ": " + staticWord(field.getModifiers())
                + field.getGenericType().getTypeName();
    }

    private static String signature(Executable executable) {
        String parameters =
                "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? " varargs)" : ")");
        String thrown = executable.getExceptionTypes().length == 0
                ? ""
                : " throws " + names(executable.getGenericExceptionTypes());
        return executable instanceof Method method
                ? method.getName() + parameters + ": " + staticWord(method.getModifiers())
                        + method.getGenericReturnType().getTypeName() + thrown
                : "new" + parameters + thrown;
    }

    private static String staticWord(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
    }

    /** An internal type may move or be renamed. */
    private String withoutInternalNames(String line) {
        return OUR_TYPE.matcher(line)
                .replaceAll(
                        name -> types.contains(name.group(1)) ? Matcher.quoteReplacement(name.group()) : "INTERNAL");
    }

    private static String key(Executable executable) {
        String name = executable instanceof Method
                ? executable.getName()
                : executable.getDeclaringClass().getSimpleName();
        return name + "/" + executable.getParameterCount();
    }

    /** The {@link #key} of each member that the Javadoc leaves out. Only the source says which they are. */
    private List<String> hidden(String type) throws IOException {
        String module = type.startsWith("org.treelift.language.") ? "language" : "generator";
        String source = Files.readString(root.resolve(module + "/src/main/java/" + type.replace('.', '/') + ".java"));
        return HIDDEN.matcher(source)
                .results()
                .map(member -> member.group(1) + "/" + count(member.group(2)))
                .toList();
    }

    private static int count(String parameters) {
        String plain = parameters;
        while (plain.contains("<")) {
            plain = plain.replaceAll("<[^<>]*>", "");
        }
        return plain.isBlank() ? 0 : plain.split(",", -1).length;
    }
}
