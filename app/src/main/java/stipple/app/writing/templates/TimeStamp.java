package stipple.app.writing.templates;

import static stipple.core.file.system.ProcessEnvironment_Calls.systemName;
import static stipple.core.file.system.ProcessEnvironment_Calls.userFullName;
import static stipple.core.file.system.ProcessEnvironment_Calls.userLoginName;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Writing the time of saving into a file. */
@Feature("time-stamp")
@Provides
final class TimeStamp {
    /**
     * What `time-stamp' writes. It takes the directives of `format-time-string', with %:A, %:B, %3a and %02d as their
     * longer spellings; and %l for the login, %L the full name, %q the host, %f the file and %F its whole name.
     */
    @Defvar(value = "\"%Y-%02m-%02d %02H:%02M:%02S %l\"", safe = "stringp")
    static final String FORMAT = "time-stamp-format";
    /** Nil keeps `time-stamp' from writing anything. */
    @Defvar(value = "t", safe = "booleanp")
    static final String ACTIVE = "time-stamp-active";
    /** The regexp after which a time stamp stands. */
    @Defvar(value = "\"Time-stamp:[ \\t]+\\\\\\\\?[\\\"<]+\"", safe = "stringp")
    static final String START = "time-stamp-start";
    /** The regexp before which a time stamp stands. */
    @Defvar(value = "\"\\\\\\\\?[\\\">]\"", safe = "stringp")
    static final String END = "time-stamp-end";
    /** In how many lines a time stamp is looked for: from the start, or if negative from the end; 0 for all. */
    @Defvar(value = "8", safe = "integerp")
    static final String LINES = "time-stamp-line-limit";
    /** How many time stamps are brought up to date. */
    @Defvar(value = "1", safe = "integerp")
    static final String COUNT = "time-stamp-count";
    /** The other settings in one string, as LINES/ then the start, the format and the end; %% keeps the usual format. */
    @Defvar(safe = "stringp")
    static final String PATTERN = "time-stamp-pattern";
    /** The zone of time stamps, as `format-time-string' takes it. */
    @Defvar(safe = "stringp")
    static final String ZONE = "time-stamp-time-zone";

    private static final String DIRECTIVE = "%([-.,:@+_ #^0-9]*)([A-Za-z%])";
    private static final Pattern SETTINGS =
            Pattern.compile("(?:(-?\\d{1,9})/)?([^%]*)(%.*(?<=%[-.,:@+_ #^0-9]{0,6})[A-Za-z%])?(.*)", Pattern.DOTALL);

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;

    TimeStamp(Lisp lisp, Buffers buffers, Caret caret, Matching matching) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
    }

    /** Write the present time between Time-stamp: < and > near the start of the buffer. Put this in `before-save-hook'. */
    @Command
    void timeStamp() {
        Matcher given = SETTINGS.matcher(lisp.isTrue(PATTERN) ? lisp.textValue(PATTERN) : "");
        if (!given.matches() || !lisp.isTrue(ACTIVE)) return;
        long lines = given.group(1) == null ? lisp.longValue(LINES) : Long.parseLong(given.group(1));
        String start = given.group(2).isEmpty() ? lisp.textValue(START) : given.group(2);
        String format = given.group(3) == null || given.group(3).equals("%%") ? lisp.textValue(FORMAT) : given.group(3);
        String end = given.group(4).isEmpty() ? lisp.textValue(END) : given.group(4);
        try (Restore place = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction();
                Restore exactCase = lisp.bind("case-fold-search", NIL)) {
            Buffer buffer = caret.buffer();
            buffer.widen();
            caret.goTo(lines < 0 ? buffer.lineStart(buffer.end(), lines) : 1);
            for (long left = lisp.longValue(COUNT); left > 0; ) {
                long limit = lines > 0 ? buffer.lineStart(1, lines) : buffer.end();
                if (caret.point() >= limit || !matching.searchForward(start, limit)) return;
                long from = caret.point();
                if (!matching.searchForward(end, caret.lineEnd())) {
                    caret.forwardLine(1);
                    continue;
                }
                long to = matching.matchStart(0);
                String now = TimeStamp_Calls.timeStampString(lisp, format);
                if (!buffer.text(from, to).equals(now)) buffer.replace(from, to, now);
                caret.goTo(from + now.codePointCount(0, now.length()) + 1);
                left--;
            }
        }
    }

    /** Return TIME, or the present, as FORMAT says; that is by default `time-stamp-format'. */
    @Defun
    String timeStampString(@Opt @Nullable String format, Object time) {
        return Pattern.compile(DIRECTIVE)
                .matcher(format == null ? lisp.textValue(FORMAT) : format)
                .replaceAll(
                        directive -> Matcher.quoteReplacement(expand(directive.group(1), directive.group(2), time)));
    }

    private String expand(String flags, String letter, Object time) {
        String file = lisp.isTrue(Buffers.FILE_NAME) ? lisp.textValue(Buffers.FILE_NAME) : "(no file)";
        return switch (letter) {
            case "l", "u" -> String.valueOf(userLoginName(lisp));
            case "L", "U" -> String.valueOf(userFullName(lisp));
            case "q" -> String.valueOf(systemName(lisp)).replaceFirst("\\..*", "");
            case "Q", "s", "h" -> String.valueOf(systemName(lisp));
            case "f" -> FileNames.fileNameNondirectory(file);
            case "F" -> file;
            default -> {
                boolean whole = flags.contains(":");
                String name = whole && "aby".contains(letter) ? letter.toUpperCase(Locale.ROOT) : letter;
                String plain = letter.equals("z") ? flags : flags.replace(":", "dmHIMS".contains(letter) ? "-" : "");
                yield toText(formatTimeString(lisp, "%" + plain + name, time, lisp.value(ZONE)));
            }
        };
    }

    /** Turn the writing of time stamps off or on; with a positive ARGUMENT, on. */
    @Command("P")
    void timeStampToggleActive(@Opt Object argument) {
        lisp.set(ACTIVE, argument == NIL ? !lisp.isTrue(ACTIVE) : toLong(prefixNumericValue(lisp, argument)) > 0);
        lisp.message("time-stamp is now " + (lisp.isTrue(ACTIVE) ? "active." : "off."));
    }
}
