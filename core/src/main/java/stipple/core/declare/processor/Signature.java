package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import stipple.core.declare.LispType;
import stipple.core.declare.Opt;

/** How Lisp calls one Java method: its arity, and the code that converts its arguments and result. */
final class Signature {
    private final ExecutableElement method;
    private final List<String> arguments = new ArrayList<>();
    private final StringJoiner lambdaList = new StringJoiner(" ", "(", ")");
    private int required;
    private boolean optional;
    private boolean takesBody;

    Signature(ExecutableElement method) {
        this.method = method;
        for (VariableElement parameter : method.getParameters()) add(parameter);
    }

    static String lispName(CharSequence javaName) {
        return javaName.toString().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    int least() {
        return required;
    }

    int most() {
        return method.isVarArgs() ? -1 : arguments.size();
    }

    boolean takesBody() {
        return takesBody;
    }

    String lambdaList() {
        return lambdaList.toString();
    }

    /** Statements that call the method with the array {@code a} and return a Lisp value. */
    String call() {
        String call = target() + "(" + String.join(", ", arguments) + ")";
        TypeKind result = method.getReturnType().getKind();
        if (result == TypeKind.VOID) return call + "; return Values.NIL;";
        return "return Conversions.toLisp(" + call + ");";
    }

    String target() {
        boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
        return (isStatic ? Objects.requireNonNull(method.getEnclosingElement()).getSimpleName() : "owner()") + "."
                + method.getSimpleName();
    }

    private void add(VariableElement parameter) {
        int position = arguments.size();
        String name = lispName(parameter.getSimpleName()).replaceFirst("^unused-", "_");
        TypeMirror type = parameter.asType();
        takesBody = type.toString().endsWith(".Body");
        if (takesBody
                || (method.isVarArgs() && position == method.getParameters().size() - 1)) {
            lambdaList.add("&rest " + name);
            arguments.add((takesBody ? "(stipple.core.lisp.value.Body) a[%d]" : "Conversions.rest(a, %d)")
                    .formatted(position));
            return;
        }
        Opt opt = parameter.getAnnotation(Opt.class);
        boolean nullable = isNullable(type);
        if (!optional && (opt != null || nullable)) {
            optional = true;
            lambdaList.add("&optional");
        }
        lambdaList.add(name);
        if (!optional) required++;
        String value = (optional ? "Conversions.optional(a, %d)" : "a[%d]").formatted(position);
        String converted = convert(type, value);
        if (nullable) {
            converted = value + " == Values.NIL ? null : " + converted;
        } else if (optional && type.getKind().isPrimitive() && type.getKind() != TypeKind.BOOLEAN) {
            converted =
                    "%s == Values.NIL ? (%s) %dL : %s".formatted(value, type, opt == null ? 0 : opt.value(), converted);
        }
        arguments.add(converted);
    }

    static boolean isNullable(TypeMirror type) {
        return type.getAnnotationMirrors().stream()
                .anyMatch(mirror -> mirror.toString().endsWith("Nullable"));
    }

    /** The qualified name, without annotations or type arguments. */
    static String className(TypeMirror type) {
        return type instanceof DeclaredType declared ? declared.asElement().toString() : type.toString();
    }

    /** An expression that makes the Lisp value one of this type. */
    static String convert(TypeMirror type, String value) {
        Element element = type instanceof DeclaredType declared ? declared.asElement() : null;
        String name = className(type);
        LispType lispType = element == null ? null : element.getAnnotation(LispType.class);
        return switch (name) {
            case "java.lang.Object" -> value;
            case "boolean", "java.lang.Boolean" -> value + " != Values.NIL";
            case "long", "java.lang.Long" -> "Values.toLong(" + value + ")";
            case "int", "java.lang.Integer" -> "Values.toInt(" + value + ")";
            case "double", "java.lang.Double" -> "Values.toDouble(" + value + ")";
            case "java.lang.String" -> "Values.toText(" + value + ")";
            case "java.util.List" -> "Values.toList(" + value + ")";
            default ->
                "Values.as(%s.class, \"%s\", %s)".formatted(name, lispType == null ? name : lispType.value(), value);
        };
    }
}
