package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.app.reading.mail.mime.ParsedMessage.Part;
import stipple.app.reading.mail.mime.SafeText;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Saves an article's parts. */
@Feature("gnus-art")
final class Attachments {
    /** The folder that is offered for saving attachments. */
    @Defvar("\"~/\"")
    static final String DIRECTORY = "mm-default-directory";

    private final Lisp lisp;
    private final Prompts prompts;
    private final FileNames names;
    private final FileSystems files;
    private final FileOperations operations;
    private final Summaries summaries;
    private final Articles articles;

    Attachments(
            Lisp lisp,
            Prompts prompts,
            FileNames names,
            FileSystems files,
            FileOperations operations,
            Summaries summaries,
            Articles articles) {
        this.lisp = lisp;
        this.prompts = prompts;
        this.names = names;
        this.files = files;
        this.operations = operations;
        this.summaries = summaries;
        this.articles = articles;
    }

    /** Save this article's part NUMBER in a file; by default the attachment at point, or the first. */
    @Command(
            value = "P",
            keys = {SummaryMode.KEY + "K o", SummaryMode.IN_ARTICLE + "K o", SummaryMode.IN_ARTICLE + "o"})
    void gnusArticleSavePart(@Opt Object number) {
        Object wanted = number != NIL ? number : getTextProperty(lisp, point(lisp), lisp.intern("button-data"));
        articles.select(summaries.current(), articles.view(), shown -> {
            List<Part> parts = shown.message().parts();
            if (!(wanted instanceof Long given))
                save(parts.stream()
                        .filter(part -> part.text() == null || !part.fileName().isEmpty())
                        .findFirst()
                        .orElseThrow(() -> LispError.userError("This article has no attachment")));
            else if (given < 1 || given > parts.size()) throw LispError.userError("This article has no part " + given);
            else save(parts.get(given.intValue() - 1));
        });
    }

    private void save(Part part) {
        String name = SafeText.fileName(part.fileName());
        String folder =
                FileNames.fileNameAsDirectory(names.expand(lisp.isTrue(DIRECTORY) ? lisp.textValue(DIRECTORY) : "~"));
        String answer = names.expand(toText(prompts.readFileName("Save " + name + " to: ", folder, folder + name)));
        String file = files.isDirectory(answer) ? FileNames.fileNameAsDirectory(answer) + name : answer;
        if (files.isTaken(file) && !prompts.yesOrNoP("File " + file + " exists; overwrite it? ")) return;
        FileErrors.attempt(
                "Saving attachment",
                () -> operations.unhandledWriterFor(file).write(out -> out.write(part.content())),
                file);
        lisp.message("Wrote " + file);
    }
}
