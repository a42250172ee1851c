package stipple.app.language.server;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.core.declare.MajorMode;
import stipple.core.mode.fontlock.SyntaxFace;

/** Log files. Nothing in them spans lines, so highlighting never has to read from the top. */
final class LogMode {
    private final Languages languages;

    LogMode(Languages languages) {
        this.languages = languages;
    }

    /** Read a log, with its times, levels and addresses highlighted. */
    @MajorMode(
            value = "Log",
            files =
                    "\\(?:[._]log\\|/syslog\\|/log/messages\\|/log/secure\\|/maillog\\|/dmesg\\)\\(?:\\.[0123456789]\\)?\\'")
    void logMode() {
        languages.install(new Language()
                .keywordsOnly()
                .highlight(
                        "\\(\\(?:[0-9]\\{4\\}[-/][0-9][0-9][-/][0-9][0-9][T ]\\|[A-Z][a-z][a-z] [ 0-9][0-9] \\|[0-9][0-9]/[A-Z][a-z][a-z]/[0-9]\\{4\\}:\\)?"
                                + "[0-9][0-9]:[0-9][0-9]:[0-9][0-9]\\(?:[.,][0-9]+\\)?\\(?:Z\\| ?[-+][0-9][0-9]:?[0-9][0-9]\\)?\\)",
                        SyntaxFace.CONSTANT)
                .words(
                        "error",
                        "EMERG ALERT CRIT CRITICAL FATAL SEVERE PANIC ERROR ERR FAILED Error Failed emerg crit fatal panic error failed")
                .words("warning", "WARN WARNING Warning warn warning")
                .words("success", "INFO NOTICE")
                .words("shadow", "DEBUG TRACE")
                .highlight("\\<\\([0-9]\\{1,3\\}\\(?:\\.[0-9]\\{1,3\\}\\)\\{3\\}\\)\\>", SyntaxFace.VARIABLE)
                .highlight(" \\([[:alnum:]_./-]+\\)\\[[0-9]+\\]:", SyntaxFace.FUNCTION)
                .highlight("HTTP/[0-9.]+\" \\(?:\\(5[0-9][0-9]\\)\\|\\(4[0-9][0-9]\\)\\)", "error", "warning")
                .set("require-final-newline", false));
    }
}
