package stipple.app.language.ada.xref;

import static stipple.core.buffer.primitives.BufferState_Calls.bufferModifiedP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.project.AdaBuildCommands;
import stipple.app.language.ada.project.AdaProjects;
import stipple.app.language.ada.project.AdaTextFiles;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.app.language.ada.xref.AliEntity.Mention;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Answers questions about names from the .ali files of the current project. */
@Feature("ada-mode")
final class AdaCrossReferences {
    /** Non-nil means that Ada mode compiles the current file when its cross-reference data is missing or older than it. */
    @Defvar
    static final String CREATE = "ada-xref-create-ali";

    private final Lisp lisp;
    private final AdaProjects projects;
    private final AdaTextFiles files;
    private final AdaBuildCommands adaBuildCommands;

    AdaCrossReferences(Lisp lisp, AdaProjects projects, AdaTextFiles files, AdaBuildCommands adaBuildCommands) {
        this.lisp = lisp;
        this.projects = projects;
        this.files = files;
        this.adaBuildCommands = adaBuildCommands;
    }

    /** The entities of the wanted names that the project's units declare or use. */
    Collection<AliEntity> entities(Predicate<String> wanted) {
        refresh();
        Set<String> libraries = new LinkedHashSet<>();
        String own = libraryOf(projects.currentFile());
        if (own != null) libraries.add(own);
        for (String directory : projects.objectPath())
            if (!projects.libraryDirectories().contains(directory))
                libraries.addAll(files.endingWith(directory, ".ali"));
        // The binder writes a unit of its own, which is no part of the program.
        libraries.removeIf(library -> FileNames.fileNameNondirectory(library).startsWith("b~")
                || FileNames.fileNameNondirectory(library).startsWith("b__"));
        if (libraries.isEmpty())
            throw LispError.userError(
                    "No cross-reference data (.ali files) in obj_dir; compile first, or set ada-xref-create-ali");
        AliReader reader = new AliReader(wanted);
        for (String library : libraries) {
            lisp.pollQuit();
            reader.read(files.lines(library));
        }
        return reader.entities();
    }

    private @Nullable String libraryOf(String source) {
        return files.find(
                FileNames.fileNameSansExtension(FileNames.fileNameNondirectory(source)) + ".ali",
                projects.objectPath());
    }

    private void refresh() {
        if (!lisp.isTrue(CREATE)) return;
        String source = projects.currentFile();
        if (projects.libraryDirectories().contains(FileNames.directoryFileName(FileNames.parentOf(source)))) return;
        if (bufferModifiedP(lisp) && yOrNP(lisp, "Save " + source + " to compile it? ")) saveBuffer(lisp);
        String library = libraryOf(source);
        if (library != null && files.modified(library) >= files.modified(source)) return;
        String output = adaBuildCommands.compileNow();
        if (libraryOf(source) == null)
            throw LispError.userError("Compiling made no cross-reference data: " + output.strip());
    }

    /** An entity, and the place where the user pointed at it. */
    record Use(AliEntity entity, Mention place) {}

    /** The use of the name at point. If the text has moved since it was compiled, this is the nearest use of that name. */
    Use at(Buffer buffer) {
        AdaToken token = AdaLexer.nameAt(buffer, buffer.point());
        List<AdaToken> here = AdaLexer.between(buffer, buffer.point(), Math.min(buffer.point() + 1, buffer.size() + 1));
        if (token == null && !here.isEmpty() && here.get(0).isCode()) token = here.get(0);
        if (token == null) throw LispError.userError("No identifier at point");
        String name = token.isName() ? token.text() : "\"" + token.text() + "\"";
        String file = FileNames.fileNameNondirectory(projects.currentFile());
        long line = buffer.rope().newlinesBefore(token.start() - 1) + 1;
        long column = token.column();
        List<Use> uses = new ArrayList<>();
        for (AliEntity entity : entities(name::equalsIgnoreCase))
            for (Mention place : entity.places())
                if (place.location().file().equals(file)) uses.add(new Use(entity, place));
        String shown = token.text();
        return uses.stream()
                .min(Comparator.<Use>comparingLong(
                                use -> Math.abs(use.place().location().line() - line))
                        .thenComparingLong(
                                use -> Math.abs(use.place().location().column() - column)))
                .orElseThrow(() -> LispError.userError("No cross-reference for " + shown + " in " + file
                        + "; it is predefined, or has not been compiled yet"));
    }
}
