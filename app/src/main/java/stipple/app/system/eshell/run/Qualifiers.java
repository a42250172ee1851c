package stipple.app.system.eshell.run;

import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.replaceRegexpInString;
import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.groupGid;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.file.system.ProcessEnvironment_Calls.userUid;
import static stipple.core.lisp.builtin.Cases_Calls.capitalize;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;

import java.nio.file.LinkOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Applies the text in parentheses after one argument: predicates choose files, and modifiers change the words. */
final class Qualifiers {
    private static final Pattern AGE = Pattern.compile("([Mwhms]?)([-+]?)(\\d{0,9})");
    private static final Pattern SIZE = Pattern.compile("([kmpKMP]?)([-+]?)(\\d{1,12})");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final String PERMISSIONS = "XWREIAxwrtSs";
    private static final String OPENERS = "([<{'\"/|";
    private static final String CLOSERS = ")]>}'\"/|";

    private final Lisp lisp;
    private final FileSystems files;
    private final String text;
    private int at;
    private List<String> words;
    private boolean isList;

    Qualifiers(Lisp lisp, FileSystems files, String text, Object value) {
        this.lisp = lisp;
        this.files = files;
        this.text = text;
        words = Argument.words(lisp, value);
        isList = value instanceof Cons || value == NIL;
    }

    Object apply() {
        boolean negated = false;
        boolean following = false;
        while (at < text.length()) {
            char letter = next();
            if (letter == ':') modify(next());
            else if (letter == '^') negated = !negated;
            else if (letter == '-') following = !following;
            else keep(predicate(letter), negated, following);
        }
        return isList || words.size() != 1 ? listOf(words) : LispString.of(words.get(0));
    }

    private char next() {
        if (at == text.length()) throw malformed();
        return text.charAt(at++);
    }

    private LispError malformed() {
        return LispError.error("Malformed predicate or modifier: (" + text + ")");
    }

    private Matcher read(Pattern pattern) {
        Matcher found = pattern.matcher(text).region(at, text.length());
        if (!found.lookingAt()) throw malformed();
        at = found.end();
        return found;
    }

    private boolean atDelimiter() {
        return at < text.length() && OPENERS.indexOf(text.charAt(at)) >= 0;
    }

    private String delimited() {
        char opener = next();
        return upTo(OPENERS.indexOf(opener) < 0 ? opener : CLOSERS.charAt(OPENERS.indexOf(opener)));
    }

    private String upTo(char closer) {
        StringBuilder inside = new StringBuilder();
        for (char c = next(); c != closer; c = next())
            inside.append(c == '\\' && at < text.length() && text.charAt(at) == closer ? next() : c);
        return inside.toString();
    }

    private void keep(BiPredicate<String, FileStatus> test, boolean negated, boolean following) {
        words = words.stream()
                .filter(word -> {
                    lisp.pollQuit();
                    String file = FileNames.directoryFileName(expandFileName(lisp, word));
                    FileStatus status = following ? files.find(file) : files.find(file, LinkOption.NOFOLLOW_LINKS);
                    return status != null && test.test(file, status) != negated;
                })
                .toList();
    }

    private BiPredicate<String, FileStatus> predicate(char letter) {
        return switch (letter) {
            case '/' -> ofType("d");
            case '.' -> ofType("-");
            case '@' -> ofType("l");
            case '=' -> ofType("s");
            case 'p' -> ofType("p");
            case '%' -> ofType(text.startsWith("b", at) || text.startsWith("c", at) ? String.valueOf(next()) : "bc");
            case '*' -> (file, status) -> status.isRegular() && (status.permissions() & 0111) != 0;
            case 'U' -> (file, status) -> status.owner() == userUid(lisp);
            case 'G' -> (file, status) -> status.group() == groupGid(lisp);
            case 'u', 'g' -> owned(letter == 'u');
            case 'a' -> aged(FileStatus::accessed);
            case 'm' -> aged(FileStatus::modified);
            case 'c' -> aged(FileStatus::changed);
            case 'L' -> sized(FileStatus::size);
            case 'l' -> sized(FileStatus::links);
            default -> {
                int bit = PERMISSIONS.indexOf(letter);
                if (bit < 0) throw LispError.error("Unknown predicate character ‘" + letter + "’");
                yield (file, status) -> (status.permissions() & (1 << bit)) != 0;
            }
        };
    }

    private static BiPredicate<String, FileStatus> ofType(String letters) {
        return (file, status) -> letters.indexOf(status.type()) >= 0;
    }

    private BiPredicate<String, FileStatus> owned(boolean isUser) {
        String account = atDelimiter() ? delimited() : read(NUMBER).group();
        return (file, status) -> {
            int number = isUser ? status.owner() : status.group();
            return account.equals(Integer.toString(number)) || account.equals(files.accountName(file, number, isUser));
        };
    }

    private BiPredicate<String, FileStatus> sized(Function<FileStatus, Long> measure) {
        Matcher size = read(SIZE);
        long unit = switch (size.group(1).toLowerCase(Locale.ROOT)) {
            case "k" -> 1024;
            case "m" -> 1024 * 1024;
            case "p" -> 512;
            default -> 1;
        };
        long limit = Long.parseLong(size.group(3)) * unit;
        return (file, status) -> compares(size.group(2), measure.apply(status), limit);
    }

    private BiPredicate<String, FileStatus> aged(Function<FileStatus, FileTime> time) {
        Matcher age = read(AGE);
        String sign = age.group(2);
        if (age.group(3).isEmpty()) {
            String name = delimited();
            FileStatus other = files.find(expandFileName(lisp, name));
            if (other == null) throw LispError.error("Cannot stat file ‘" + name + "’");
            return (file, status) -> compares(sign, time.apply(other).compareTo(time.apply(status)), 0);
        }
        long unit = 1000L
                * switch (age.group(1)) {
                    case "M" -> 30 * 86400;
                    case "w" -> 7 * 86400;
                    case "h" -> 3600;
                    case "m" -> 60;
                    case "s" -> 1;
                    default -> 86400;
                };
        long count = Long.parseLong(age.group(3));
        return (file, status) -> {
            long elapsed = System.currentTimeMillis() - time.apply(status).toMillis();
            return sign.isEmpty() ? elapsed / unit == count : compares(sign, elapsed, count * unit);
        };
    }

    private static boolean compares(String sign, long value, long limit) {
        return sign.equals("+") ? value > limit : sign.equals("-") ? value < limit : value == limit;
    }

    private void modify(char letter) {
        switch (letter) {
            case 'h' -> map(word -> Objects.requireNonNullElse(FileNames.fileNameDirectory(word), "./"));
            case 't' -> map(FileNames::fileNameNondirectory);
            case 'e' -> map(word -> Objects.requireNonNullElse(FileNames.fileNameExtension(word, false), ""));
            case 'r' -> map(FileNames::fileNameSansExtension);
            case 'L' -> map(word -> word.toLowerCase(Locale.ROOT));
            case 'U' -> map(word -> word.toUpperCase(Locale.ROOT));
            case 'C' -> map(word -> toText(capitalize(lisp, word)));
            case 'q' -> map(WordQuoting::shellQuoteArgument);
            case 'E' -> map(word -> substituteEnvVars(lisp, word));
            case 'u' -> words = words.stream().distinct().toList();
            case 'o' -> words = words.stream().sorted().toList();
            case 'O' -> words = words.stream().sorted(Comparator.reverseOrder()).toList();
            case 'R' -> {
                words = new ArrayList<>(words);
                Collections.reverse(words);
            }
            case 'j' -> {
                words = List.of(String.join(atDelimiter() ? delimited() : " ", words));
                isList = false;
            }
            case 'S' -> {
                Object separator = atDelimiter() ? LispString.of(delimited()) : NIL;
                words = words.stream()
                        .flatMap(word -> splitString(lisp, word, separator).stream())
                        .map(LispString::toString)
                        .toList();
                isList = true;
            }
            case 'i', 'x' -> {
                String regexp = delimited();
                words = words.stream()
                        .filter(word -> (stringMatchP(lisp, regexp, word) != null) == (letter == 'i'))
                        .toList();
            }
            case 's', 'g' -> substitute(letter == 'g');
            default -> throw LispError.error("Unknown modifier character ‘" + letter + "’");
        }
    }

    private void substitute(boolean everywhere) {
        if (everywhere && next() != 's') throw malformed();
        boolean paired = at < text.length() && "([<{".indexOf(text.charAt(at)) >= 0;
        String regexp = delimited();
        if (!paired) at--;
        String replacement = delimited();
        map(word -> everywhere
                ? replaceRegexpInString(lisp, regexp, replacement, word, true).toString()
                : stringMatch(lisp, regexp, word) == null
                        ? word
                        : toText(toLisp(
                                replaceMatch(lisp, LispString.of(replacement), true, false, LispString.of(word)))));
    }

    private void map(UnaryOperator<String> change) {
        words = words.stream().map(change).toList();
    }
}
