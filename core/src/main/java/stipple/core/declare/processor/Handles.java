package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Writes the class OWNER_Calls: for each Lisp function of the owner, static methods that call it through its symbol.
 * There is one for each number of arguments that it takes, so advice gets just those that the caller gave.
 */
final class Handles {
    static final String SUFFIX = "_Calls";

    private static final String ANY_VALUE = "@Nullable Object";
    private static final Pattern WORD_START = Pattern.compile("-+(.)");

    private final StringBuilder methods = new StringBuilder();

    boolean isEmpty() {
        return methods.length() == 0;
    }

    String source(TypeElement owner) {
        return """
                package %s;
                import org.jspecify.annotations.Nullable;
                import stipple.core.lisp.value.Conversions;
                import stipple.core.lisp.runtime.Lisp;
                import stipple.core.lisp.value.Values;
                @SuppressWarnings("all")
                public final class %s%s {
                private %2$s%3$s() {}
                %s}
                """.formatted(owner.getEnclosingElement(), owner.getSimpleName(), SUFFIX, methods);
    }

    void addFunction(String name, String quotedName, ExecutableElement method, int least) {
        List<String> types = new ArrayList<>();
        for (VariableElement parameter : method.getParameters())
            types.add(parameterType(parameter.asType(), types.size() >= least));
        if (method.isVarArgs()) types.set(types.size() - 1, ANY_VALUE + "...");
        for (int count = least; count <= types.size(); count++) {
            boolean coveredByRest = method.isVarArgs() && count == types.size() - 1;
            if (!coveredByRest)
                add(javaName(name, method), quotedName, types.subList(0, count), method.getReturnType());
        }
    }

    /** A major mode takes no argument, and a minor mode one or none. */
    void addMode(String name, String quotedName, ExecutableElement method, boolean minor) {
        add(javaName(name, method), quotedName, List.of(), method.getReturnType());
        if (minor) add(javaName(name, method), quotedName, List.of(ANY_VALUE), method.getReturnType());
    }

    private void add(String javaName, String quotedName, List<String> types, TypeMirror result) {
        StringBuilder parameters = new StringBuilder("Lisp lisp");
        List<String> arguments = new ArrayList<>();
        for (String type : types) {
            String argument = "a" + arguments.size();
            parameters.append(", ").append(type).append(' ').append(argument);
            arguments.add(argument);
        }
        boolean takesRest = !types.isEmpty() && types.get(types.size() - 1).endsWith("...");
        String rest = takesRest ? arguments.remove(arguments.size() - 1) : "";
        String array = "new Object[] {" + String.join(", ", arguments) + "}";
        String call = "lisp.funcall(lisp.intern(%s), %s)"
                .formatted(quotedName, takesRest ? "Conversions.joined(" + array + ", " + rest + ")" : array);
        String body = result.getKind() == TypeKind.VOID
                ? call + ";"
                : "Object value = " + call + "; return " + fromLisp(result) + ";";
        methods.append("public static %s %s(%s) { %s }\n".formatted(resultType(result), javaName, parameters, body));
    }

    /** The Lisp name in camel case; or the method's name, where that makes no identifier. */
    private static String javaName(String name, ExecutableElement method) {
        String camel = WORD_START
                .matcher(name)
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT).replaceAll("\\W", "?"));
        return SourceVersion.isIdentifier(camel) && !SourceVersion.isKeyword(camel)
                ? camel
                : method.getSimpleName().toString();
    }

    /** An optional argument may be nil and a string may have properties, so those take any value. */
    private static String parameterType(TypeMirror type, boolean optional) {
        String name = Signature.className(type);
        if (type.getKind() == TypeKind.BOOLEAN) return name;
        if (optional || name.equals("java.lang.Object") || name.endsWith(".LispString")) return ANY_VALUE;
        return name.equals("int") ? "long" : name.equals("java.util.List") ? "java.util.List<?>" : name;
    }

    private static String resultType(TypeMirror type) {
        String name = Signature.className(type);
        if (name.equals("java.util.List")) name += "<" + resultType(elementOf(type)) + ">";
        if (name.equals("java.lang.Object") || !Signature.isNullable(type)) return name;
        return name.replaceFirst("([\\w.]+\\.)", "$1@Nullable ");
    }

    private static String fromLisp(TypeMirror type) {
        String name = Signature.className(type);
        String converted = Signature.convert(type, "value");
        if (name.equals("java.util.List"))
            converted = "Conversions.each(value, item -> " + Signature.convert(elementOf(type), "item") + ")";
        return Signature.isNullable(type) && !name.equals("java.lang.Object")
                ? "value == Values.NIL ? null : " + converted
                : converted;
    }

    private static TypeMirror elementOf(TypeMirror list) {
        return ((DeclaredType) list).getTypeArguments().get(0);
    }
}
