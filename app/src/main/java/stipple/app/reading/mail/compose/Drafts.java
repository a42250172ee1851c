package stipple.app.reading.mail.compose;

import static stipple.app.reading.mail.compose.MessageMode_Calls.messageGotoBody;
import static stipple.app.reading.mail.compose.MessageMode_Calls.messageMode;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.NewFile;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Keeps unsent messages in files, as they stand in their buffers. */
@Feature("message")
final class Drafts {
    /** The directory of drafts. Nil means that none are written, so that an unsent message is only in its buffer. */
    @Defvar("\"~/Mail/drafts/\"")
    static final String DIRECTORY = "message-auto-save-directory";

    private static final String AUTO_SAVE_FILE = "buffer-auto-save-file-name";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileNames names;
    private final Prompts prompts;

    Drafts(Lisp lisp, Buffers buffers, FileSystems files, FileNames names, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.names = names;
        this.prompts = prompts;
    }

    private String directory() {
        if (!lisp.isTrue(DIRECTORY)) throw LispError.userError("There are no drafts while " + DIRECTORY + " is nil");
        return FileNames.fileNameAsDirectory(names.expand(lisp.textValue(DIRECTORY)));
    }

    private String fileOf(Buffer buffer) {
        Draft draft = Draft.of(buffer);
        String directory = directory();
        FileErrors.attempt(
                "Making the drafts directory",
                () -> files.makePrivateDirectories(FileNames.directoryFileName(directory)),
                directory);
        if (draft.file == null)
            draft.file = directory
                    + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-", Locale.ROOT)
                            .format(LocalDateTime.now(java.time.ZoneId.systemDefault()))
                    + UUID.randomUUID().toString().substring(0, 8);
        return draft.file;
    }

    /** Has the buffer auto-saved as its draft, so that a crash leaves one. */
    void protect(Buffer buffer) {
        if (lisp.isTrue(DIRECTORY) && !lisp.isTrue("noninteractive") && lisp.isTrue("auto-save-default"))
            lisp.succeeds("file-error", () -> buffer.setLocal(AUTO_SAVE_FILE, LispString.of(fileOf(buffer))));
    }

    /** Save the message as a draft, which `message-resume-draft' opens again. */
    @Command(keys = "message-mode-map: C-x C-s")
    void messageSaveDraft() {
        Buffer buffer = buffers.current();
        if (buffer.isTrue(Buffers.FILE_NAME)) saveBuffer(lisp);
        else lisp.message("Saved the draft as " + abbreviateFileName(lisp, save(buffer)));
    }

    String save(Buffer buffer) {
        String file = fileOf(buffer);
        String temporary = FileNames.fileNameDirectory(file) + "." + UUID.randomUUID();
        FileErrors.attempt(
                "Saving draft",
                () -> {
                    try (NewFile fresh = files.create(temporary, true)) {
                        fresh.out().write(TextEncoder.encode(buffer.rope(), Coding.UTF_8_UNIX));
                        fresh.publishAs(file);
                    } finally {
                        files.delete(temporary);
                    }
                },
                file);
        setBufferModifiedP(lisp, NIL);
        return file;
    }

    boolean exists(Draft draft) {
        return draft.file != null && files.exists(draft.file);
    }

    void remove(Draft draft) {
        String file = draft.file;
        if (file != null) FileErrors.attempt("Deleting draft", () -> files.delete(file), file);
    }

    /** Asks for a draft by its subject, and returns its file. */
    String choose() {
        Map<String, String> choices = new LinkedHashMap<>();
        String directory = directory();
        FileErrors.attempt(
                "Reading drafts",
                () -> {
                    for (String name :
                            files.isDirectory(directory) ? files.names(directory, lisp::pollQuit) : List.<String>of()) {
                        if (name.startsWith(".") || !files.isRegular(directory + name)) continue;
                        String subject = new String(files.read(directory + name), StandardCharsets.UTF_8)
                                .lines()
                                .filter(line -> line.startsWith("Subject:"))
                                .findFirst()
                                .orElse("Subject:");
                        choices.put(
                                subject.substring("Subject:".length()).strip() + " (" + name + ")", directory + name);
                    }
                },
                directory);
        if (choices.isEmpty()) throw LispError.userError("There are no drafts");
        Object table = listOf(choices.keySet().stream().map(LispString::of).toList());
        String file = choices.get(toText(prompts.completingRead(LispString.of("Draft: "), table, NIL, T)));
        if (file == null) throw LispError.userError("No draft was chosen");
        return file;
    }

    /** Go on writing the draft in FILE. */
    @Command(reader = "readDraft")
    void messageResumeDraft(String file) {
        String path = names.expand(file);
        for (Buffer buffer : buffers.all()) {
            Draft draft = buffer.existingAttachment(Draft.class);
            if (draft == null || !path.equals(draft.file)) continue;
            switchToBuffer(lisp, buffer);
            return;
        }
        FileErrors.attempt(
                "Reading draft",
                () -> {
                    String text = new String(files.read(path), StandardCharsets.UTF_8);
                    if (!text.contains("\n" + lisp.textValue(HeaderLines.SEPARATOR)))
                        throw LispError.userError("Not a draft: " + file);
                    Buffer buffer = buffers.generate("*unsent draft*");
                    switchToBuffer(lisp, buffer);
                    buffer.insert(text);
                    messageMode(lisp);
                    Draft.of(buffer).file = path;
                    protect(buffer);
                    messageGotoBody(lisp);
                    buffer.setLocal("buffer-undo-list", NIL);
                    setBufferModifiedP(lisp, NIL);
                },
                path);
    }

    List<Object> readDraft() {
        return List.of(LispString.of(choose()));
    }
}
