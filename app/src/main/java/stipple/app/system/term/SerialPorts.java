package stipple.app.system.term;

import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessFunctions_Calls.processType;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Launch;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/**
 * Serial ports as processes. A small shell script holds the device: the JDK could not open it without the risk of
 * making it the editor's controlling terminal, or of waiting for a carrier.
 */
final class SerialPorts {
    /** The end of its input, which comes with the editor's own end too, ends the script and frees the port. */
    private static final String RELAY = "exec 3<>\"$1\"; cat <&3 & exec >/dev/null; cat >&3; kill $!";

    /** GNU and BusyBox name the device with -F, and the BSDs with -f. */
    private static final String STTY = "case $(uname) in Linux) exec stty -F \"$@\";; *) exec stty -f \"$@\";; esac";

    private static final List<String> SETTINGS = List.of(":speed", ":bytesize", ":parity", ":stopbits", ":flowcontrol");

    private final Lisp lisp;
    private final Processes processes;
    private final BackEnds backEnds;
    private final FileNames names;
    private final FileSystems files;

    SerialPorts(Lisp lisp, Processes processes, BackEnds backEnds, FileNames names, FileSystems files) {
        this.lisp = lisp;
        this.processes = processes;
        this.backEnds = backEnds;
        this.names = names;
        this.files = files;
    }

    /**
     * Open a serial port and return its process. The OPTIONS are :port (the device), :speed (nil leaves all settings
     * as they are), the other settings of `serial-process-configure', and :name, :buffer, :coding, :noquery, :stop, :filter,
     * :sentinel and :plist. The name is by default the port's, and the buffer's the name.
     */
    @Defun
    @Nullable
    LispProcess makeSerialProcess(Object... options) {
        if (options.length == 0) return null;
        KeywordOptions given = new KeywordOptions(list(options));
        if (!given.has(":port")) throw LispError.error("No port specified");
        String port = names.expand(toText(given.get(":port")));
        if (!given.mentions(":speed")) throw LispError.error(":speed not specified");
        check(port);
        KeywordOptions contact = configure(port, given);
        KeywordOptions complete = given.has(":name") ? given : given.with(lisp.intern(":name"), given.get(":port"));
        if (!given.has(":buffer")) complete = complete.with(lisp.intern(":buffer"), complete.get(":name"));
        LispProcess process = processes.create(LispProcess.Kind.SERIAL, complete, "");
        try {
            Process relay = backEnds.of(port)
                    .launcher()
                    .start(script(port, RELAY, List.of()).errors(Launch.NOWHERE));
            process.own(relay.getOutputStream());
            process.setContact(contact.plist());
            processes.writeTo(process, relay.getOutputStream(), relay.getOutputStream()::flush);
            processes.register(process, given.has(":stop") ? LispProcess.Status.STOP : LispProcess.Status.OPEN);
            processes.readFrom(process, relay.getInputStream());
            return process;
        } catch (IOException failure) {
            throw FileErrors.of("Opening serial port", failure, port);
        }
    }

    private void check(String port) {
        FileErrors.attempt(
                "Opening serial port",
                () -> {
                    files.checkAccess(port, AccessMode.READ);
                    files.checkAccess(port, AccessMode.WRITE);
                },
                port);
        stty(port, List.of("-g"), "Opening serial port");
    }

    /**
     * Change the settings of the serial port that :process, :name, :buffer or :port among the OPTIONS names. They are
     * :speed (bits a second), :bytesize (7 or 8), :parity (nil, `odd' or `even'), :stopbits (1 or 2) and :flowcontrol
     * (nil, `hw' or `sw'). Those that are left out stay.
     */
    @Defun
    void serialProcessConfigure(Object... options) {
        KeywordOptions given = new KeywordOptions(list(options));
        LispProcess process = processes.resolve(Stream.of(":process", ":name", ":buffer", ":port")
                .filter(given::has)
                .map(given::get)
                .findFirst()
                .orElse(NIL));
        if (!isSymbol(toLisp(processType(lisp, process)), "serial")) throw LispError.error("Not a serial process");
        KeywordOptions contact = process.contact();
        for (String setting : SETTINGS)
            if (given.mentions(setting)) contact = contact.with(lisp.intern(setting), given.get(setting));
        process.setContact(
                configure(names.expand(toText(contact.get(":port"))), contact).plist());
    }

    /** Returns the options with the defaults filled in. */
    private KeywordOptions configure(String port, KeywordOptions wanted) {
        if (!wanted.has(":speed")) return wanted;
        long speed = toLong(wanted.get(":speed"));
        long size = wanted.has(":bytesize") ? toLong(wanted.get(":bytesize")) : 8;
        long stops = wanted.has(":stopbits") ? toLong(wanted.get(":stopbits")) : 1;
        Object parity = wanted.get(":parity");
        Object flow = wanted.get(":flowcontrol");
        if (speed <= 0) throw LispError.error(":speed must be positive");
        if (size != 7 && size != 8) throw LispError.error(":bytesize must be nil (8), 7, or 8");
        if (stops != 1 && stops != 2) throw LispError.error(":stopbits must be nil (1 stopbit), 1, or 2");
        if (parity != NIL && !isSymbol(parity, "even") && !isSymbol(parity, "odd"))
            throw LispError.error(":parity must be nil (no parity), ‘even’, or ‘odd’");
        if (flow != NIL && !isSymbol(flow, "hw") && !isSymbol(flow, "sw"))
            throw LispError.error(":flowcontrol must be nil (no flowcontrol), ‘hw’, or ‘sw’");
        stty(
                port,
                List.of(
                        Long.toString(speed),
                        "raw",
                        "-echo",
                        "-echonl",
                        "-iexten",
                        "clocal",
                        "cread",
                        "cs" + size,
                        flag("parenb", parity != NIL),
                        flag("inpck", parity != NIL),
                        flag("parodd", isSymbol(parity, "odd")),
                        flag("cstopb", stops == 2),
                        flag("crtscts", isSymbol(flow, "hw")),
                        flag("ixon", isSymbol(flow, "sw")),
                        flag("ixoff", isSymbol(flow, "sw"))),
                "Configuring serial port");
        String summary = size + (parity == NIL ? "N" : isSymbol(parity, "odd") ? "O" : "E") + stops;
        return wanted.with(lisp.intern(":bytesize"), size)
                .with(lisp.intern(":parity"), parity)
                .with(lisp.intern(":stopbits"), stops)
                .with(lisp.intern(":flowcontrol"), flow)
                .with(lisp.intern(":summary"), LispString.of(summary));
    }

    private static String flag(String name, boolean on) {
        return on ? name : "-" + name;
    }

    private void stty(String port, List<String> settings, String action) {
        FileErrors.attempt(
                action,
                () -> {
                    Process run = backEnds.of(port)
                            .launcher()
                            .start(script(port, STTY, settings)
                                    .input(Launch.NOWHERE)
                                    .output(Launch.NOWHERE));
                    try (InputStream errors = run.getErrorStream()) {
                        String complaint = new String(errors.readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .findFirst()
                                .orElse("");
                        if (!complaint.isEmpty())
                            throw new FileSystemException(port, null, complaint.replaceFirst(".*: ", ""));
                    }
                },
                port);
    }

    private Launch script(String port, String text, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("/bin/sh", "-c", text, "sh", fileLocalName(lisp, port)));
        words.addAll(arguments);
        return new Launch(words, files.remotePrefix(port) + "/");
    }
}
