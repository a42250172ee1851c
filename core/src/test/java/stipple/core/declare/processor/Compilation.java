package stipple.core.declare.processor;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import stipple.core.declare.Declaration;

/** Builds a small module, above core, from sources in memory. Later builds see what earlier ones left. */
final class Compilation {
    private final Path classes;
    private final Path lisp;

    Compilation(Path directory) throws IOException {
        classes = Files.createDirectories(directory.resolve("classes"));
        lisp = Files.createDirectories(directory.resolve("lisp/topic"));
    }

    Compilation withLisp(String library, String source) throws IOException {
        Files.writeString(lisp.resolve(library + ".el"), source);
        return this;
    }

    /** Compiles a class Sample with these members, and returns the errors. */
    List<String> members(String members) {
        return compile("Sample", "final class Sample { " + members + " }");
    }

    List<String> compile(String name, String type) {
        JavaFileObject source =
                new SimpleJavaFileObject(URI.create("string:///" + name + ".java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreErrors) {
                        return "package sample; import stipple.core.declare.*; " + type;
                    }
                };
        List<String> options = List.of(
                "-d",
                classes.toString(),
                "-s",
                newDirectory(),
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + classes,
                "-Astipple.index=sample.SampleIndex",
                "-Astipple.lisp=" + lisp.getParent());
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavaCompiler.CompilationTask task =
                ToolProvider.getSystemJavaCompiler().getTask(null, null, diagnostics, options, null, List.of(source));
        task.setProcessors(List.of(new DeclarationProcessor()));
        task.call();
        return diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .map(each -> each.getMessage(Locale.ROOT))
                .toList();
    }

    /** All that the module declares. */
    List<Declaration> declarations() throws IOException {
        String text = Files.readString(classes.resolve(DeclarationProcessor.FRAGMENTS + "1.module"));
        List<Declaration> all = new ArrayList<>();
        Declaration.decode(text.substring(text.indexOf('\n') + 1), null, all);
        return all;
    }

    boolean made(String className) {
        return Files.exists(classes.resolve("sample/" + className + ".class"));
    }

    private String newDirectory() {
        try {
            return Files.createTempDirectory(classes.getParent(), "generated").toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
