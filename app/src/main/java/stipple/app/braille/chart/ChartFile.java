package stipple.app.braille.chart;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.Objects;
import stipple.app.braille.image.Exports;
import stipple.core.lisp.runtime.Host;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.SafeWrite;
import stipple.core.os.local.LocalMachine;

/** The SVG or PNG file that --output names. */
final class ChartFile {
    private final Host host;
    private final String name;
    private final boolean png;

    ChartFile(Host host, String name) {
        this.host = host;
        this.name = name;
        png = name.toLowerCase(Locale.ROOT).endsWith(".png");
        if (!png && !name.toLowerCase(Locale.ROOT).endsWith(".svg"))
            throw new IllegalArgumentException("--output takes a name that ends in .svg or .png, not \"" + name + "\"");
    }

    /** Takes the chart as a terminal would be sent it. */
    void write(String text) throws IOException {
        byte[] bytes = png ? Exports.png(text, Exports.USUAL_SCALE) : Exports.svg(text, Exports.USUAL_SCALE);
        FileSystem files = new LocalMachine().files();
        String file = name.startsWith("/") ? name : Names.child(host.directory(), name);
        if (!files.isDirectory(file.substring(0, file.lastIndexOf('/') + 1)))
            throw new IOException(name + ": No such directory");
        if (files.isDirectory(file)) throw new IOException(name + ": Is a directory");
        try {
            new SafeWrite(files, files.exists(file) ? files.trueName(file) : file, refuge())
                    .write(out -> out.write(bytes));
        } catch (FileSystemException fault) {
            throw new IOException(
                    name + ": " + Objects.requireNonNullElse(fault.getReason(), "Cannot be written"), fault);
        }
    }

    /** Where the editor too keeps the new contents of a file that must be written in place. */
    private String refuge() {
        String state = host.environment().getOrDefault("XDG_STATE_HOME", "");
        return (state.startsWith("/") ? state : host.environment().getOrDefault("HOME", "") + "/.local/state")
                + "/stipple/saving";
    }
}
