package stipple.core.declare.processor;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;
import stipple.core.declare.Declaration;

/** Generates a dispatch table and help texts for each class with declarations, and one index for the module. */
@SupportedAnnotationTypes("*")
@SupportedOptions({"stipple.index", "stipple.lisp"})
public final class DeclarationProcessor extends AbstractProcessor {
    static final String FRAGMENTS = "stipple/declared/";
    private final List<Fault> faults = new ArrayList<>();
    private boolean done;

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        // Reported any sooner, they would stop the generated classes, and be lost among the errors of their users.
        if (round.processingOver())
            for (Fault fault : faults)
                processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, fault.message(), fault.place());
        if (done) return false;
        done = true;
        try {
            Path fragments = Path.of(processingEnv
                            .getFiler()
                            .getResource(StandardLocation.CLASS_OUTPUT, "", FRAGMENTS + "any")
                            .toUri())
                    .resolveSibling("");
            Files.createDirectories(fragments);
            for (TypeElement type : ElementFilter.typesIn(round.getRootElements()))
                declare(new DeclaringClass(processingEnv, type), fragments);
            List<Declaration> all = gather(fragments);
            ModuleRecords modules = new ModuleRecords(processingEnv.getFiler(), option("stipple.index"));
            rejectDuplicates(all, modules.lower());
            KeyChecks.faults(all, modules.lower()).forEach(this::fail);
            modules.write(fragments, all);
            writeIndex(all);
        } catch (IOException e) {
            fail("Cannot write the declarations: " + e);
        }
        return false;
    }

    private void declare(DeclaringClass type, Path fragments) throws IOException {
        faults.addAll(type.faults());
        Path index = fragments.resolve(type.name() + ".index");
        if (type.declarations().isEmpty()) {
            Files.deleteIfExists(index);
            return;
        }
        Files.writeString(
                index, type.declarations().stream().map(Declaration::encode).collect(Collectors.joining()));
        Files.writeString(fragments.resolve(type.name() + ".help"), type.help());
        if (type.hasTable()) writeSource(type.name() + "_Table", type.tableSource());
        String handles = type.handlesSource();
        if (handles != null) writeSource(type.name() + Handles.SUFFIX, handles);
    }

    /** From the fragments on disk, so that a build of only some classes still gives a whole index. */
    private List<Declaration> gather(Path fragments) throws IOException {
        List<Declaration> all = new ArrayList<>();
        for (Path file : filesIn(fragments, ".index")) {
            String owner = file.getFileName().toString().replaceFirst("\\.index$", "");
            if (processingEnv.getElementUtils().getTypeElement(owner) != null)
                Declaration.decode(Files.readString(file), null, all);
        }
        Path bundled = Path.of(option("stipple.lisp"));
        for (Path library : filesIn(bundled, ".el")) {
            try {
                all.addAll(LibraryScanner.scan(bundled.relativize(library).toString(), Files.readString(library)));
            } catch (IllegalArgumentException malformed) {
                fail(library + ": " + malformed.getMessage());
            }
        }
        return all;
    }

    private void writeIndex(List<Declaration> all) throws IOException {
        Map<Integer, StringBuilder> buckets = new TreeMap<>();
        for (Declaration declaration : all)
            buckets.computeIfAbsent(Declaration.bucketOf(declaration.name()), unused -> new StringBuilder())
                    .append(declaration.encode());
        StringBuilder cases = new StringBuilder();
        buckets.forEach((number, text) -> cases.append("case %d -> %s;\n"
                .formatted(number, processingEnv.getElementUtils().getConstantExpression(text.toString()))));
        String name = option("stipple.index");
        int dot = name.lastIndexOf('.');
        writeSource(name, """
                package %s;
                public final class %s implements stipple.core.declare.DeclarationIndex {
                @Override public String bucket(int number) { return switch (number) {
                %sdefault -> ""; }; } }
                """.formatted(name.substring(0, dot), name.substring(dot + 1), cases));
    }

    private void rejectDuplicates(List<Declaration> own, List<Declaration> lower) {
        Map<String, String> owners = new HashMap<>();
        for (Declaration declaration :
                Stream.concat(lower.stream(), own.stream()).toList()) {
            String what = switch (declaration.kind()) {
                case FUNCTION, MACRO, SPECIAL_FORM, ALIAS, LIBRARY_FUNCTION -> "function ";
                case VARIABLE, KEYMAP, LIBRARY_VARIABLE -> "variable ";
                case ENTRY ->
                    declaration.name().startsWith(Declaration.PRELOADED) ? "" : "key " + declaration.detail(0) + " in ";
                case PROVIDED_IN_JAVA -> "main class of the ";
                case LIBRARY_FILE -> "file of the ";
                case PROPERTIES, BINDING, PROVIDED_IN_LISP -> "";
            };
            String other = what.isEmpty() ? null : owners.put(what + declaration.name(), declaration.owner());
            if (other != null)
                fail("The " + what + declaration.name() + " is declared in both " + other + " and "
                        + declaration.owner());
        }
    }

    private static List<Path> filesIn(Path directory, String suffix) throws IOException {
        if (!Files.isDirectory(directory)) return List.of();
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    private String option(String name) {
        return Objects.requireNonNull(processingEnv.getOptions().get(name), name);
    }

    private void writeSource(String name, String source) throws IOException {
        try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
            out.write(source);
        }
    }

    private void fail(String message) {
        faults.add(new Fault(message, null));
    }
}
