package stipple.app.system.remote;

import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.os.FileStatus;

/** What the far end's stat, or failing that its ls, says of a file. The names of accounts may be empty. */
record StatusLine(String path, FileStatus status, String user, String group) {
    private static final Pattern FRACTION = Pattern.compile("\\.(\\d{1,9})");
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

    /** Each line starts with three slashes, which no path holds. */
    static List<StatusLine> parseAll(String output) throws IOException {
        List<StatusLine> lines = new ArrayList<>();
        if (output.isEmpty()) return lines;
        try {
            for (String line : output.substring(3, output.length() - 1).split("\n///", -1)) {
                String[] parts = line.split("\\|", 4);
                String[] fields = parts[0].split(" ", 11);
                lines.add(new StatusLine(
                        parts[3], fields[0].equals("ls") ? ofLs(fields) : ofStat(fields), parts[1], parts[2]));
            }
        } catch (IndexOutOfBoundsException | NumberFormatException | DateTimeException garbled) {
            throw new IOException("The far end's stat is not understood", garbled);
        }
        return lines;
    }

    /** The status with a checksum as the fraction of its second, so that every change shows in its stamp. */
    static FileStatus withChecksum(FileStatus status, long checksum) {
        FileTime modified =
                FileTime.from(Instant.ofEpochSecond(status.modified().to(TimeUnit.SECONDS), checksum % 1_000_000_000));
        return new FileStatus(
                status.mode(),
                status.links(),
                status.owner(),
                status.group(),
                status.size(),
                status.accessed(),
                modified,
                status.changed(),
                status.inode(),
                status.device());
    }

    private static FileStatus ofStat(String[] fields) {
        Matcher fraction = FRACTION.matcher(fields[10]);
        long nanoseconds = fraction.find() ? Long.parseLong((fraction.group(1) + "00000000").substring(0, 9)) : 0;
        return new FileStatus(
                Integer.parseInt(fields[0], 16),
                Long.parseLong(fields[1]),
                Integer.parseUnsignedInt(fields[2]),
                Integer.parseUnsignedInt(fields[3]),
                Long.parseLong(fields[4]),
                time(fields[7], 0),
                time(fields[9], nanoseconds),
                time(fields[8], 0),
                Long.parseUnsignedLong(fields[5]),
                Long.parseUnsignedLong(fields[6]));
    }

    private static FileTime time(String seconds, long nanoseconds) {
        return FileTime.from(Instant.ofEpochSecond(Long.parseLong(seconds), nanoseconds));
    }

    private static FileStatus ofLs(String[] fields) {
        int month = MONTHS.indexOf(fields[7]) / 3 + 1;
        int day = Integer.parseInt(fields[8]);
        String[] clock = fields[9].split(":", -1);
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC).plusDays(1);
        // A recent file has a time of day in place of its year.
        LocalDateTime when = clock.length == 1
                ? LocalDateTime.of(Integer.parseInt(clock[0]), month, day, 0, 0)
                : LocalDateTime.of(
                        now.getYear() - (month > now.getMonthValue() ? 1 : 0),
                        month,
                        day,
                        Integer.parseInt(clock[0]),
                        Integer.parseInt(clock[1]));
        FileTime time = FileTime.from(when.toInstant(ZoneOffset.UTC));
        return new FileStatus(
                FileStatus.modeOf(fields[2].charAt(0), fields[2]),
                Long.parseLong(fields[3]),
                Integer.parseUnsignedInt(fields[4]),
                Integer.parseUnsignedInt(fields[5]),
                Long.parseLong(fields[6]),
                time,
                time,
                time,
                Long.parseUnsignedLong(fields[1]),
                0);
    }
}
