package stipple.core.process;

import static stipple.core.lisp.value.Values.list;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import stipple.core.os.FileSystem;

/** What Linux tells of a process under /proc. */
final class ProcFiles {
    /** The unit of times in /proc is the same on every Linux that Java runs on. */
    private static final long TICKS_A_SECOND = 100;

    private static final long MICROS_A_TICK = 1_000_000 / TICKS_A_SECOND;

    /** The numbers of the fields of the file "stat" that are reported as they are. */
    private static final Map<String, Integer> COUNTS = Map.ofEntries(
            Map.entry("ppid", 4),
            Map.entry("pgrp", 5),
            Map.entry("sess", 6),
            Map.entry("tpgid", 8),
            Map.entry("minflt", 10),
            Map.entry("cminflt", 11),
            Map.entry("majflt", 12),
            Map.entry("cmajflt", 13),
            Map.entry("pri", 18),
            Map.entry("nice", 19),
            Map.entry("thcount", 20));

    private final FileSystem files;
    private final long bootSeconds;
    private final long memoryKilobytes;

    ProcFiles(FileSystem files) throws IOException {
        this.files = files;
        bootSeconds = number(read("/proc/stat"), "btime", 0);
        memoryKilobytes = number(read("/proc/meminfo"), "MemTotal:", 0);
    }

    /** The attributes by their Lisp names. */
    Map<String, Object> attributes(long pid) throws IOException {
        String folder = "/proc/" + pid;
        String stat = read(folder + "/stat");
        String status = read(folder + "/status");
        // The command's name, the second field, may hold anything.
        int nameEnd = stat.lastIndexOf(')');
        if (nameEnd < 0) throw new NoSuchFileException(folder);
        String name = stat.substring(stat.indexOf('(') + 1, nameEnd);
        String[] fields = stat.substring(nameEnd + 1).strip().split(" ", -1);
        IntToLongFunction field = number -> Long.parseLong(fields[number - 3]);
        Map<String, Object> found = new TreeMap<>();
        COUNTS.forEach((key, number) -> found.put(key, field.applyAsLong(number)));
        found.put("comm", name);
        found.put("args", arguments(read(folder + "/cmdline"), name));
        found.put("state", fields[0]);
        found.put("ttname", terminalName(field.applyAsLong(7)));
        long user = number(status, "Uid:", 1);
        long group = number(status, "Gid:", 1);
        found.put("euid", user);
        found.put("egid", group);
        found.put("user", files.accountName(folder, (int) user, true));
        found.put("group", files.accountName(folder, (int) group, false));
        long resident = number(status, "VmRSS:", 0);
        found.put("vsize", number(status, "VmSize:", 0));
        found.put("rss", resident);
        found.put("pmem", 100.0 * resident / Math.max(1, memoryKilobytes));
        addTimes(field, found);
        return found;
    }

    private void addTimes(IntToLongFunction field, Map<String, Object> found) throws IOException {
        long used = field.applyAsLong(14) + field.applyAsLong(15);
        long started = field.applyAsLong(22);
        long uptime = Math.round(Double.parseDouble(read("/proc/uptime").split(" ", -1)[0]) * TICKS_A_SECOND);
        long elapsed = Math.max(1, uptime - started);
        found.put("utime", time(field.applyAsLong(14)));
        found.put("stime", time(field.applyAsLong(15)));
        found.put("time", time(used));
        found.put("cutime", time(field.applyAsLong(16)));
        found.put("cstime", time(field.applyAsLong(17)));
        found.put("ctime", time(field.applyAsLong(16) + field.applyAsLong(17)));
        found.put("start", time(bootSeconds * TICKS_A_SECOND + started));
        found.put("etime", time(elapsed));
        found.put("pcpu", 100.0 * used / elapsed);
    }

    private static Object time(long ticks) {
        long seconds = ticks / TICKS_A_SECOND;
        return list(seconds >> 16, seconds & 0xFFFF, ticks % TICKS_A_SECOND * MICROS_A_TICK, 0L);
    }

    /** A thread of the kernel has no command line. */
    private static String arguments(String commandLine, String name) {
        if (commandLine.isEmpty()) return "[" + name + "]";
        return Arrays.stream(commandLine.replaceFirst("\0+\\z", "").split("\0", -1))
                .map(word -> word.replaceAll("[\\s\\\\]", "\\\\$0"))
                .collect(Collectors.joining(" "));
    }

    private static String terminalName(long device) {
        long major = device >> 8 & 0xFFF;
        long minor = (device & 0xFF) | (device >> 12 & 0xFFF00);
        if (major >= 136 && major <= 143) return "/dev/pts/" + ((major - 136) * 256 + minor);
        if (major == 4) return minor < 64 ? "/dev/tty" + minor : "/dev/ttyS" + (minor - 64);
        return device == 0 ? "" : major + "," + minor;
    }

    /** The number at that index on the line with the label, or 0. */
    private static long number(String text, String label, int index) {
        for (String line : text.split("\n", -1))
            if (line.startsWith(label))
                return Long.parseLong(line.substring(label.length()).strip().split("\\s+", -1)[index]);
        return 0;
    }

    private String read(String name) throws IOException {
        try (InputStream file = files.stream(name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
