package stipple.app.system.packages;

import static stipple.core.file.system.FileCopying_Calls.copyFile;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** Copies an Emacs user's set-up, and leaves the original as it is. */
final class InitImport {
    private static final List<String> PLACES = List.of("~/.emacs.el", "~/.emacs", "~/.emacs.d/init.el");
    private static final Set<String> WHOLE_FOLDERS = Set.of("elpa", "snippets");

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;
    private final Prompts prompts;

    InitImport(Lisp lisp, FileSystems files, FileNames names, Prompts prompts) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
        this.prompts = prompts;
    }

    List<Object> readInitFile() {
        String xdg = names.expand(lisp.textValue("user-emacs-directory") + "/../emacs/init.el");
        String found = Stream.concat(PLACES.stream(), Stream.of(xdg))
                .filter(place -> files.isRegular(names.expand(place)))
                .findFirst()
                .orElse(null);
        return List.of(
                found != null && prompts.yOrNP("Import " + found + ", with its Lisp files and packages? ")
                        ? LispString.of(found)
                        : toLisp(readFileName(lisp, "Emacs init file to import: ", "~/", NIL, T)));
    }

    /**
     * Copy the Emacs init file FILE to Stipple's, with the Lisp files, packages and snippets of its Emacs folder. If you
     * have an init file, ask whether to add to its end. Nothing is replaced, and nothing runs until the next start.
     */
    @Command(reader = "readInitFile")
    void importEmacsInitFile(String file) {
        String source = names.expand(file);
        String home = Names.withoutEndSlashes(names.expand(lisp.textValue("user-emacs-directory")));
        String target = home + "/init.el";
        if (source.equals(target)) throw LispError.userError("That is Stipple's own init file");
        FileErrors.attempt(
                "Importing",
                () -> {
                    byte[] text = files.read(source);
                    boolean exists = files.exists(target);
                    if (exists && !prompts.yOrNP("Add it to the end of " + abbreviateFileName(lisp, target) + "? "))
                        return;
                    makeDirectory(lisp, home, true);
                    if (exists)
                        files.append(target, true, out -> {
                            out.write('\n');
                            out.write(text);
                        });
                    else copyFile(lisp, source, target);
                    String folder = Names.withoutEndSlashes(
                            source.endsWith("/init.el")
                                    ? Names.parent(source)
                                    : Names.child(Names.parent(source), ".emacs.d"));
                    boolean hasFolder = files.isDirectory(folder) && !(home + "/").startsWith(folder + "/");
                    int copied = hasFolder ? copy(folder, home, false) : 0;
                    lisp.message(
                            "Imported " + file + " and " + copied + " other files; they take effect at the next start");
                },
                source);
    }

    private int copy(String from, String to, boolean isWhole) throws IOException {
        int copied = 0;
        for (String name : files.names(from, lisp::pollQuit)) {
            String file = from + "/" + name;
            if (files.isDirectory(file)) {
                if (!name.startsWith(".") && files.linkTarget(file) == null)
                    copied += copy(file, to + "/" + name, isWhole || WHOLE_FOLDERS.contains(name));
            } else if ((isWhole ? !name.endsWith(".elc") : name.endsWith(".el") || name.endsWith(".org"))
                    && files.isRegular(file)
                    && !files.isTaken(to + "/" + name)) {
                makeDirectory(lisp, to, true);
                copyFile(lisp, file, to + "/" + name);
                copied++;
            }
        }
        return copied;
    }
}
