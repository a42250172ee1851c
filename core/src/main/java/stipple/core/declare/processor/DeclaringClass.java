package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.declare.Syntax;

/** Reads the annotations of one class into declarations, help texts and the cases of a dispatch table. */
final class DeclaringClass {
    private final ProcessingEnvironment environment;
    private final TypeElement type;
    private final List<Declaration> declarations = new ArrayList<>();
    private final List<String> cases = new ArrayList<>();
    private final StringBuilder help = new StringBuilder();
    private final Handles handles = new Handles();
    private final List<Fault> faults = new ArrayList<>();
    /** The member that is being read, or else the class. */
    private Element reading;

    DeclaringClass(ProcessingEnvironment environment, TypeElement type) {
        this.environment = environment;
        this.type = type;
        for (Element member : type.getEnclosedElements()) {
            reading = member;
            if (member instanceof ExecutableElement method) {
                readFunction(method);
                readMode(method);
            } else if (member instanceof VariableElement field && field.getConstantValue() instanceof String name) {
                readConstant(field, name);
            }
            readProvision();
        }
        reading = type;
        readProvision();
        readService();
    }

    String name() {
        return type.getQualifiedName().toString();
    }

    List<Declaration> declarations() {
        return declarations;
    }

    List<Fault> faults() {
        return faults;
    }

    String help() {
        return help.toString();
    }

    @Nullable
    String handlesSource() {
        return handles.isEmpty() ? null : handles.source(type);
    }

    boolean hasTable() {
        return !cases.isEmpty();
    }

    /** Each case has a method of its own, which keeps the switch small enough for the JIT to compile early. */
    String tableSource() {
        StringBuilder dispatch = new StringBuilder();
        StringBuilder methods = new StringBuilder();
        for (int slot = 0; slot < cases.size(); slot++) {
            dispatch.append("case %d: return call%<d(a);\n".formatted(slot));
            methods.append("private Object call%d(Object[] a) { %s }\n".formatted(slot, cases.get(slot)));
        }
        return """
                package %s;
                import stipple.core.lisp.value.Conversions;
                import stipple.core.lisp.value.Values;
                @SuppressWarnings("all")
                public final class %s_Table implements stipple.core.lisp.runtime.DispatchTable {
                private final stipple.core.lisp.runtime.Lisp lisp;
                private %2$s owner;
                public %2$s_Table(stipple.core.lisp.runtime.Lisp lisp) { this.lisp = lisp; }
                private %2$s owner() { return owner != null ? owner : (owner = lisp.service(%2$s.class)); }
                @Override public Object call(int slot, Object[] a) { switch (slot) {
                %sdefault: throw new IllegalArgumentException(); } }
                %s}
                """.formatted(type.getEnclosingElement(), type.getSimpleName(), dispatch, methods);
    }

    private void readProvision() {
        Provides provides = reading.getAnnotation(Provides.class);
        if (provides == null) return;
        Feature library = reading.getAnnotation(Feature.class);
        if (library == null) {
            fail("Provides needs a Feature beside it, to name the library");
            return;
        }
        String[] features = Stream.concat(Stream.of(library.value()), Stream.of(provides.also()))
                .toArray(String[]::new);
        for (String feature : features) {
            add(Declaration.libraryKey(feature), Kind.PROVIDED_IN_JAVA, -1, features);
            if (provides.preloaded()) entry(Declaration.PRELOADED, feature, feature);
        }
    }

    /** Records the ports that the class implements, and the classes that its constructor takes lazily, in order. */
    private void readService() {
        if (type.getAnnotation(Adapter.class) != null)
            for (TypeMirror port : type.getInterfaces()) entry(binaryName(port), "adapter", name());
        for (ExecutableElement constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
            for (VariableElement need : constructor.getParameters()) {
                if (need.asType() instanceof DeclaredType lazy
                        && Signature.className(lazy).endsWith(".Lazy"))
                    entry(
                            name(),
                            need.toString(),
                            binaryName(lazy.getTypeArguments().get(0)));
            }
        }
    }

    private String binaryName(TypeMirror declared) {
        TypeElement element = (TypeElement) ((DeclaredType) declared).asElement();
        return environment.getElementUtils().getBinaryName(element).toString();
    }

    private void readFunction(ExecutableElement method) {
        Defun function = method.getAnnotation(Defun.class);
        if (function != null) function(method, Kind.FUNCTION, function.value(), function.properties());
        Defmacro macro = method.getAnnotation(Defmacro.class);
        if (macro != null) function(method, Kind.MACRO, macro.value(), macro.properties());
        Command command = method.getAnnotation(Command.class);
        if (command != null) {
            String fault = InteractiveSpecs.fault(command, new Signature(method));
            if (fault != null) fail(fault);
            String reader = Integer.toString(readerSlot(command.reader()));
            bind(
                    function(method, Kind.FUNCTION, command.name(), command.properties(), command.value(), reader),
                    command.keys());
        }
        Defvar variable = method.getAnnotation(Defvar.class);
        if (variable != null)
            variable(method, nameOf(method, variable.name()), variable, slot(new Signature(method).call()));
    }

    private void readMode(ExecutableElement method) {
        MinorMode minor = method.getAnnotation(MinorMode.class);
        if (minor != null) {
            String name = nameOf(method, minor.name());
            int slot = slot(
                    "return lisp.service(stipple.core.buffer.MinorModes.class).toggle(%s, %s, %b, Conversions.optional(a, 0), %s);"
                            .formatted(
                                    quoted(name),
                                    quoted(minor.lighter()),
                                    minor.global(),
                                    "on -> " + new Signature(method).target() + "(on)"));
            add(
                    name,
                    Kind.FUNCTION,
                    slot,
                    "0",
                    "1",
                    "(list (if current-prefix-arg (prefix-numeric-value current-prefix-arg) 'toggle))",
                    "-1");
            add(name, Kind.VARIABLE, -1, minor.on() ? "t" : "nil", minor.global() ? "" : "local");
            document("function", name, "(&optional arg)", docOf(method));
            document("variable", name, "", "Non-nil while `" + name + "' is on.");
            handles.addMode(name, quoted(name), method, true);
            bind(name, minor.keys());
            modeVariables(name, "", minor.map(), minor.menu());
        }
        MajorMode major = method.getAnnotation(MajorMode.class);
        if (major != null) {
            String name = nameOf(method, major.name());
            int slot = slot(
                    "lisp.service(stipple.core.keymap.DeclaredModes.class).enter(%s, %s, %s, () -> %s()); return Values.NIL;"
                            .formatted(
                                    quoted(name),
                                    quoted(major.value()),
                                    quoted(major.parent()),
                                    new Signature(method).target()));
            add(name, Kind.FUNCTION, slot, "0", "0", "", "-1");
            document("function", name, "()", docOf(method));
            handles.addMode(name, quoted(name), method, false);
            if (!major.parent().isEmpty()) properties(name, "derived-mode-parent " + major.parent());
            for (String pattern : major.files()) entry("auto-mode-alist", pattern, name);
            for (String pattern : major.interpreters()) entry("interpreter-mode-alist", pattern, name);
            modeVariables(name, major.parent().isEmpty() ? "" : major.parent() + "-map", major.map(), major.menu());
        }
    }

    private void readConstant(VariableElement field, String name) {
        Defvar variable = field.getAnnotation(Defvar.class);
        if (variable != null) variable(field, name, variable, -1);
        Defmap map = field.getAnnotation(Defmap.class);
        if (map != null) {
            String use = map.answers() ? Declaration.ANSWERS : map.prefix().length > 0 ? Declaration.PREFIX : "";
            keymap(name, map.parent(), use, map.keys(), map.menu(), docOf(field));
            bind(name, map.prefix());
        }
        Defface face = field.getAnnotation(Defface.class);
        if (face != null) {
            properties(name, "face-defface-spec " + face.value());
            entry(Declaration.FACES, name, name);
            document("face", name, "", docOf(field));
        }
        Syntax syntax = field.getAnnotation(Syntax.class);
        if (syntax != null) {
            long required = Stream.of(syntax.value().split(" "))
                    .takeWhile(word -> !word.startsWith("&"))
                    .count();
            add(name, Kind.SPECIAL_FORM, -1, Long.toString(required), "-1");
            document("function", name, "(" + syntax.value() + ")", docOf(field));
        }
        Deferror error = field.getAnnotation(Deferror.class);
        if (error != null)
            properties(
                    name,
                    "error-conditions (%s %s) error-message \"%s\"".formatted(name, error.parents(), error.value()));
    }

    private String function(ExecutableElement method, Kind kind, String[] names, String properties, String... more) {
        Signature signature = new Signature(method);
        String name = nameOf(method, names.length == 0 ? "" : names[0]);
        List<String> details =
                new ArrayList<>(List.of(Integer.toString(signature.least()), Integer.toString(signature.most())));
        details.addAll(List.of(more));
        add(
                name,
                signature.takesBody() ? Kind.SPECIAL_FORM : kind,
                slot(signature.call()),
                details.toArray(String[]::new));
        if (kind == Kind.FUNCTION && !signature.takesBody())
            handles.addFunction(name, quoted(name), method, signature.least());
        for (int i = 1; i < names.length; i++) add(names[i], Kind.ALIAS, -1, name);
        properties(name, properties);
        document("function", name, signature.lambdaList(), docOf(method));
        return name;
    }

    private int readerSlot(String reader) {
        if (reader.isEmpty()) return -1;
        for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            if (method.getSimpleName().contentEquals(reader)
                    && method.getParameters().isEmpty()) return slot(new Signature(method).call());
        }
        fail("No method " + reader + "()");
        return -1;
    }

    private void variable(Element member, String name, Defvar variable, int slot) {
        add(name, Kind.VARIABLE, slot, variable.value(), variable.local() ? "local" : "");
        if (variable.permanent()) properties(name, "permanent-local t");
        if (!variable.safe().isEmpty()) properties(name, "safe-local-variable " + variable.safe());
        document("variable", name, "", docOf(member));
    }

    private void modeVariables(String mode, String parentMap, String[] bindings, String menu) {
        add(mode + "-hook", Kind.VARIABLE, -1, "nil", "");
        document("variable", mode + "-hook", "", "Functions that `" + mode + "' runs last.");
        keymap(mode + "-map", parentMap, "", bindings, menu, "The keys of `" + mode + "'.");
    }

    private void keymap(String name, String parent, String use, String[] bindings, String menu, String doc) {
        add(name, Kind.KEYMAP, -1, parent, use, menu.replaceAll("\\s*\n\\s*", " "));
        document("variable", name, "", doc);
        for (String binding : bindings) {
            int equals = binding.lastIndexOf(" = ");
            if (equals < 0) fail("The binding \"" + binding + "\" is not of the form KEY = COMMAND");
            else binding(name, binding.substring(0, equals), binding.substring(equals + 3));
        }
    }

    private void bind(String command, String[] keys) {
        for (String key : keys) {
            int colon = key.indexOf("-map: ");
            if (colon < 0) binding("global-map", key, command);
            else binding(key.substring(0, colon + 4), key.substring(colon + 6), command);
        }
    }

    private void binding(String keymap, String key, String command) {
        add(Declaration.entriesOf(keymap), Kind.BINDING, -1, key, command);
    }

    private void entry(String collection, String key, String symbol) {
        add(Declaration.entriesOf(collection), Kind.ENTRY, -1, key, symbol);
    }

    private void properties(String name, String text) {
        if (!text.isEmpty()) add(name, Kind.PROPERTIES, -1, text);
    }

    private void add(String name, Kind kind, int slot, String... details) {
        Feature own = reading.getAnnotation(Feature.class);
        Feature feature = own != null ? own : type.getAnnotation(Feature.class);
        String library = feature == null || kind == Kind.BINDING ? "" : feature.value();
        declarations.add(new Declaration(name, kind, name(), slot, library, List.of(details)));
    }

    private void fail(String message) {
        faults.add(new Fault(message, reading));
    }

    private int slot(String statements) {
        cases.add(statements);
        return cases.size() - 1;
    }

    private void document(String kind, String name, String lambdaList, String doc) {
        help.append(new Declaration(kind + " " + name, Kind.PROPERTIES, "", -1, "", List.of(lambdaList, doc)).encode());
    }

    private String docOf(Element member) {
        String doc = environment.getElementUtils().getDocComment(member);
        if (doc == null) {
            fail("A declaration needs Javadoc: it is the help text");
            return "";
        }
        return doc.replaceAll("(?m)^ ", "").replace("<p>", "").strip();
    }

    private static String nameOf(ExecutableElement method, String given) {
        return given.isEmpty() ? Signature.lispName(method.getSimpleName()) : given;
    }

    private String quoted(String text) {
        return environment.getElementUtils().getConstantExpression(text);
    }
}
