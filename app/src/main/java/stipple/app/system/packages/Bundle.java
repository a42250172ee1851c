package stipple.app.system.packages;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** A package's files, checked and still in memory, by their names within its folder. */
record Bundle(Description description, Map<String, byte[]> files, Set<String> programs) {
    static final int MOST_BYTES = 128 << 20;

    /** Refuses anything but ordinary files within one folder. */
    static Bundle ofTar(Lisp lisp, byte[] tar) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        Set<String> programs = new HashSet<>();
        String top = null;
        long total = 0;
        try (TarArchiveInputStream in = new TarArchiveInputStream(new ByteArrayInputStream(tar), "UTF-8")) {
            for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                lisp.pollQuit();
                String name = entry.getName();
                List<String> parts = List.of(name.split("/"));
                if (top == null && !parts.isEmpty()) top = parts.get(0);
                if (parts.isEmpty()
                        || !parts.get(0).equals(top)
                        || parts.contains("..")
                        || parts.contains(".")
                        || parts.contains(""))
                    throw new IOException("The member " + name + " is outside the package's folder");
                if (entry.isSymbolicLink()
                        || entry.isLink()
                        || entry.isFIFO()
                        || entry.isCharacterDevice()
                        || entry.isBlockDevice()
                        || !entry.isCheckSumOK())
                    throw new IOException("The member " + name + " is not an ordinary file");
                if (entry.isDirectory()) continue;
                if (parts.size() == 1) throw new IOException("The member " + name + " is outside the package's folder");
                if (entry.getRealSize() > MOST_BYTES - total) throw new IOException("The package is too large");
                total += entry.getRealSize();
                String inner = String.join("/", parts.subList(1, parts.size()));
                files.put(inner, in.readAllBytes());
                if ((entry.getMode() & 0100) != 0) programs.add(inner);
            }
        }
        return ofFiles(lisp, files, programs);
    }

    static Bundle ofFiles(Lisp lisp, Map<String, byte[]> files, Set<String> programs) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet())
            if (file.getKey().endsWith("-pkg.el")
                    && !file.getKey().contains("/")
                    && text(file.getValue()).contains("(define-package")) {
                Description description = Description.defined(lisp, text(file.getValue()), null);
                if (file.getKey().equals(description.name() + "-pkg.el"))
                    return new Bundle(description, files, programs);
            }
        throw new IOException("The package has no NAME-pkg.el");
    }

    /** A package of one file, which its headers describe. */
    static Bundle ofSource(Lisp lisp, byte[] source) throws IOException {
        String text = text(source);
        Matcher title =
                Pattern.compile("(?m)^;;; (\\S+)\\.el --- *(.*?)(?:-\\*-.*)?$").matcher(text);
        if (!title.find()) throw new IOException("The package lacks a first line ‘;;; NAME.el --- SUMMARY’");
        String version = header(text, "Package-Version")
                .or(() -> header(text, "Version"))
                .orElseThrow(() -> new IOException("The package lacks a Version header"))
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        Object needs = header(text, "Package-Requires")
                .map(lines -> Description.read(lisp, lines.replaceAll("\n;+", " ")))
                .orElse(NIL);
        Description description = new Description(
                Description.checkedName(title.group(1)),
                Version.of(lisp, LispString.of(version)),
                title.group(2).strip(),
                Description.needs(lisp, needs),
                lisp.intern("single"),
                null,
                null,
                NIL);
        List<Object> requirements = new ArrayList<>();
        description
                .needs()
                .forEach((name, least) ->
                        requirements.add(list(lisp.intern(name), least.parts().isEmpty() ? "0" : least.toString())));
        Object form = list(
                lisp.intern("define-package"),
                description.name(),
                version,
                description.summary(),
                list(lisp.intern("quote"), listOf(requirements)));
        return new Bundle(
                description,
                Map.of(
                        description.name() + ".el",
                        source,
                        description.name() + "-pkg.el",
                        (AutoloadFile.printed(lisp, form) + "\n").getBytes(StandardCharsets.UTF_8)),
                Set.of());
    }

    /** All the text from the header's value on, since a value may take several lines. */
    private static Optional<String> header(String text, String name) {
        Matcher header = Pattern.compile("(?mi)^;+[ \t]*" + name + "[ \t]*:").matcher(text);
        return header.find() ? Optional.of(text.substring(header.end())) : Optional.empty();
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
