package stipple.app.ignored;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Reads Java sources for the parameters that declared functions never use, and for variables and their uses. */
final class JavaSources extends TreeScanner<Void, Void> {
    private final Declared declared;
    private final Map<String, String> constants = new HashMap<>();
    private String owner = "";

    private JavaSources(Declared declared) {
        this.declared = declared;
    }

    static void read(List<Path> files, Declared declared) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(files));
            for (CompilationUnitTree unit : task.parse()) unit.accept(new JavaSources(declared), null);
        }
    }

    @Override
    public Void visitClass(ClassTree type, Void unused) {
        if (owner.isEmpty()) owner = type.getSimpleName().toString();
        return super.visitClass(type, null);
    }

    @Override
    public Void visitMethod(MethodTree method, Void unused) {
        ModifiersTree modifiers = method.getModifiers();
        checkParameters(method, annotation(modifiers, "Defun"), "value");
        checkParameters(method, annotation(modifiers, "Defmacro"), "value");
        checkParameters(method, annotation(modifiers, "Command"), "name");
        AnnotationTree variable = annotation(modifiers, "Defvar");
        if (variable != null) declared.variable(nameOf(method, variable, "name"), "");
        AnnotationTree mode = annotation(modifiers, "MinorMode");
        if (mode != null && method.getBody().getStatements().isEmpty())
            declared.variable(nameOf(method, mode, "name"), "");
        return super.visitMethod(method, null);
    }

    @Override
    public Void visitVariable(VariableTree field, Void unused) {
        if (field.getInitializer() instanceof LiteralTree value)
            constants.put(field.getName().toString(), String.valueOf(value.getValue()));
        if (annotation(field.getModifiers(), "Defvar") == null || !(field.getInitializer() instanceof LiteralTree name))
            return super.visitVariable(field, null);
        declared.variable(name.getValue().toString(), owner + "." + field.getName());
        return scan(field.getModifiers(), null);
    }

    @Override
    public Void visitIdentifier(IdentifierTree name, Void unused) {
        declared.mention(owner + "." + name.getName());
        return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree member, Void unused) {
        declared.mention(member.getExpression().toString().replaceAll(".*\\.", "") + "." + member.getIdentifier());
        return super.visitMemberSelect(member, null);
    }

    @Override
    public Void visitLiteral(LiteralTree literal, Void unused) {
        if (literal.getValue() instanceof String text)
            for (String word : text.split("[\\s()'`,]+")) declared.mention(word);
        return null;
    }

    /** The name that a declaration gives itself is no use of that name. */
    @Override
    public Void visitAssignment(AssignmentTree assignment, Void unused) {
        boolean namesItself =
                assignment.getVariable().toString().equals("name") && assignment.getExpression() instanceof LiteralTree;
        return namesItself ? null : super.visitAssignment(assignment, null);
    }

    private void checkParameters(MethodTree method, AnnotationTree declaration, String nameElement) {
        if (declaration == null) return;
        Set<String> used = identifiersIn(method.getBody());
        for (VariableTree parameter : method.getParameters()) {
            String name = parameter.getName().toString();
            if (name.startsWith("unused") || !used.contains(name))
                declared.unreadArgument(
                        nameOf(method, declaration, nameElement),
                        lispName(name).replaceFirst("^unused-", "").toUpperCase(Locale.ROOT));
        }
    }

    private static Set<String> identifiersIn(Tree body) {
        Set<String> names = new HashSet<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitIdentifier(IdentifierTree name, Void unused) {
                names.add(name.getName().toString());
                return null;
            }
        }.scan(body, null);
        return names;
    }

    private static AnnotationTree annotation(ModifiersTree modifiers, String name) {
        for (AnnotationTree annotation : modifiers.getAnnotations())
            if (annotation.getAnnotationType().toString().equals(name)) return annotation;
        return null;
    }

    private String nameOf(MethodTree method, AnnotationTree declaration, String element) {
        for (ExpressionTree argument : declaration.getArguments()) {
            boolean named = argument instanceof AssignmentTree;
            if (!element.equals(
                    named ? ((AssignmentTree) argument).getVariable().toString() : "value")) continue;
            ExpressionTree value = named ? ((AssignmentTree) argument).getExpression() : argument;
            if (value instanceof NewArrayTree names)
                value = names.getInitializers().get(0);
            return value instanceof LiteralTree literal
                    ? literal.getValue().toString()
                    : constants.get(value.toString());
        }
        return lispName(method.getName().toString());
    }

    private static String lispName(String javaName) {
        return javaName.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }
}
