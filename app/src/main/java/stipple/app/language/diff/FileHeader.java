package stipple.app.language.diff;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/** What a patch says about a file before the hunks. */
final class FileHeader {
    private static final String NOTHING = "/dev/null";
    private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern TWO_NAMES =
            Pattern.compile("(" + QUOTED + "|[^\"]+?) (" + QUOTED + "|\\w/[^\"]+|\\S+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2}|.)|[^\\\\]+");

    String oldName = "";
    String newName = "";
    /** The new mode in octal, if one is given. */
    String mode = "";

    boolean git;
    boolean creates;
    boolean deletes;
    boolean renames;
    boolean copies;
    boolean binary;
    /** Whether the file is a symbolic link or a submodule. */
    boolean special;

    private FileHeader() {}

    static FileHeader read(PatchText text, long start) {
        FileHeader header = new FileHeader();
        for (long line = start; line < text.buffer.end() && !text.startsHunk(line); line = text.next(line)) {
            if (line > start && text.introducesFile(line) && text.fileStart(line) > start) break;
            if (!text.namesFiles(line)) header.note(withoutReturn(text.head(line)));
            else {
                header.noteNames(nameIn(text.head(line)), nameIn(text.head(text.next(line))));
                break;
            }
        }
        return header;
    }

    /** The old or the new name; the other, if the file is made or deleted. */
    String name(boolean old) {
        return old ? oldName : newName;
    }

    private static String withoutReturn(String line) {
        return line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
    }

    private void note(String line) {
        String[] words = line.split(" ", 3);
        String last = line.substring(line.lastIndexOf(' ') + 1);
        if (line.startsWith("diff --git ")) {
            git = true;
            noteGitNames(words[2]);
        } else if (line.startsWith("Index: "))
            noteNames(line.substring("Index: ".length()), line.substring("Index: ".length()));
        else if (line.startsWith("diff ") && newName.isEmpty()) {
            String[] all = line.split(" ", -1);
            noteNames(all.length > 2 && !all[all.length - 2].startsWith("-") ? all[all.length - 2] : last, last);
        } else if (line.startsWith("Binary files ") || line.equals("GIT binary patch")) binary = true;
        else if (git && words.length == 3 && (words[0].equals("rename") || words[0].equals("copy"))) {
            renames = words[0].equals("rename");
            copies = !renames;
            if (words[1].equals("from")) oldName = unquoted(words[2]);
            else newName = unquoted(words[2]);
        } else if (git && last.matches("[0-7]{6}")) {
            creates |= line.startsWith("new file mode ");
            deletes |= line.startsWith("deleted file mode ");
            special |= !last.startsWith("10");
            if (words[0].equals("new")) mode = last;
        }
    }

    /** Names with blanks can be told apart here only because they are the same. */
    private void noteGitNames(String both) {
        int half = both.length() / 2;
        Matcher names = TWO_NAMES.matcher(both);
        if (half > 2
                && both.charAt(half) == ' '
                && both.substring(2, half).equals(both.substring(Math.min(both.length(), half + 3))))
            noteNames(unquoted(both.substring(0, half)), unquoted(both.substring(half + 1)));
        else if (names.matches()) noteNames(unquoted(names.group(1)), unquoted(names.group(2)));
    }

    private void noteNames(String old, String fresh) {
        if (renames || copies) return;
        creates |= old.equals(NOTHING);
        deletes |= fresh.equals(NOTHING);
        boolean prefixed = (old.equals(NOTHING) || old.matches("(?s)[abciow]/.+"))
                && (fresh.equals(NOTHING) || fresh.matches("(?s)[abciow]/.+"))
                && old.charAt(0) != fresh.charAt(0);
        int cut = prefixed ? 2 : 0;
        oldName = (old.equals(NOTHING) ? fresh : old).substring(cut);
        newName = (fresh.equals(NOTHING) ? old : fresh).substring(cut);
    }

    private static String nameIn(String line) {
        String name = withoutReturn(line).substring("--- ".length());
        return unquoted(name.indexOf('\t') < 0 ? name : name.substring(0, name.indexOf('\t')));
    }

    /** Undoes the quoting of C, whose octal escapes are bytes of UTF-8. */
    private static String unquoted(String name) {
        if (!name.matches(QUOTED)) return name;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Matcher part = ESCAPE.matcher(name.substring(1, name.length() - 1)); part.find(); ) {
            String escape = part.group(1);
            int control = escape == null ? -1 : "abtnvfr".indexOf(escape);
            if (escape != null && escape.length() == 3) bytes.write(Integer.parseInt(escape, 8));
            else if (control >= 0) bytes.write(7 + control);
            else bytes.writeBytes((escape == null ? part.group() : escape).getBytes(StandardCharsets.UTF_8));
        }
        return TextDecoder.decode(bytes.toByteArray(), Coding.UTF_8_UNIX).text().toString();
    }
}
