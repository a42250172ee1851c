package stipple.core.file.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.file.stored.FileScan;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.os.OpenFile;
import stipple.core.os.SpecialFileException;
import stipple.core.text.TextStore;
import stipple.core.text.coding.BlockDecoder;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.CodingCookie;
import stipple.core.text.coding.CodingEvidence;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.UnmarkedUtf16;

/** One reading of a file, decoded a block at a time. It may be handed to another thread. */
public final class FileLoad implements Closeable {
    private static final int USABLE_PERCENT = 85;
    private static final long SURELY_FITS = 4 << 20;

    private final InputStream in;
    private final FileStamp stamp;
    private final byte[] block;
    private final long expectedBytes;
    private final long wantedBytes;
    private final TextDecoder decoder;
    private final boolean declared;
    private final boolean compressed;
    private final List<Coding> preferred;
    private @Nullable Reopening unmeasured;
    private @Nullable UnpackedSize measure;
    private @Nullable FileScan scan;
    private int candidatesTried;
    private @Nullable Coding detected;
    private boolean isHandedOver;
    private long bytesRead;
    private long room = SURELY_FITS;

    private record Reopening(FileSystem files, String name, Envelope envelope) {}

    /**
     * What to read.
     *
     * @param to the offset to stop at, which may be past the end
     * @param envelope the format to look for and unwrap
     * @param byName the coding system for a file that names none itself
     * @param preferred the character sets to try if detection finds no UTF-8
     * @param mostInMemory the size above which the text is to stay on disk, if it can
     */
    public record Request(
            Coding coding,
            long from,
            long to,
            @Nullable Envelope envelope,
            Coding byName,
            List<Coding> preferred,
            long mostInMemory) {
        public Request(Coding coding, long from, long to, @Nullable Envelope envelope) {
            this(coding, from, to, envelope, Coding.UNDECIDED, List.of(), Long.MAX_VALUE);
        }

        public Request onDiskAbove(long bytes) {
            return new Request(coding, from, to, envelope, byName, preferred, bytes);
        }

        public static Request whole(Coding coding, @Nullable Envelope envelope) {
            return new Request(coding, 0, Long.MAX_VALUE, envelope);
        }
    }

    /** Starts on a stream that has no size and no end to look at. */
    FileLoad(InputStream source, Request request) throws IOException {
        this(source, request, FileStamp.MISSING, null);
    }

    private FileLoad(InputStream source, Request request, FileStamp stamp, @Nullable Coding namedAtEnd)
            throws IOException {
        this.stamp = stamp;
        PushbackInputStream peeking = new PushbackInputStream(source, Envelope.MAGIC_BYTES);
        Envelope envelope = request.envelope();
        in = envelope != null && envelope.recognises(startOf(peeking)) ? envelope.unwrap(peeking) : peeking;
        compressed = in != peeking;
        wantedBytes = Math.max(0, request.to() - request.from());
        expectedBytes = compressed ? 0 : Math.min(wantedBytes, Math.max(0, stamp.size() - request.from()));

        block = new byte[TextDecoder.BLOCK_BYTES];
        skip(request.from());
        int count = readBlock();
        Coding named = null;
        if (request.coding().family() == Coding.Family.UNDECIDED && TextDecoder.bySignature(block, 0, count) == null) {
            named = CodingCookie.atStart(block, count);
            if (named == null) named = count < block.length ? CodingCookie.atEnd(block, count) : namedAtEnd;
        }
        declared = named != null;
        boolean isOpen = !declared
                && request.coding().family() == Coding.Family.UNDECIDED
                && TextDecoder.bySignature(block, 0, count) == null;
        if (isOpen)
            named = request.byName().equals(Coding.UNDECIDED) ? UnmarkedUtf16.detect(block, count) : request.byName();
        preferred = isOpen && named == null ? request.preferred() : List.of();
        // Only a cookie's -unix is obeyed, since converting line ends that are mixed would change them.
        decoder = new TextDecoder(
                named == null
                        ? request.coding()
                        : named.lineEnd() == LineEnd.UNIX
                                ? named
                                : named.with(request.coding().lineEnd()));
        decoder.feed(block, 0, count);
    }

    /** Refuses a file that could block or never end, unless the request has an end. */
    public static FileLoad open(FileSystem files, String name, Request request) throws IOException {
        InputStream in;
        try {
            in = files.open(name);
        } catch (SpecialFileException special) {
            if (special.type() == 'd') throw new IOException(special.getReason(), special);
            if (!ends(name, special.type(), request)) throw special;
            in = files.stream(name);
        }
        try {
            if (!(in instanceof OpenFile file)) return new FileLoad(in, request);
            FileLoad load = new FileLoad(file, request, file.stamp(), codingAtEnd(file));
            if (load.expectedBytes > Math.max(request.mostInMemory(), 2 * TextDecoder.BLOCK_BYTES))
                load.startScan(file, name, request.from());
            if (load.scan == null) load.checkFits(load.expectedBytes, "");
            Envelope envelope = request.envelope();
            if (load.compressed && envelope != null && request.from() == 0)
                load.unmeasured = new Reopening(files, name, envelope);
            return load;
        } catch (IOException | LispError e) {
            in.close();
            throw e;
        }
    }

    public FileStamp stamp() {
        return stamp;
    }

    public long bytesRead() {
        return bytesRead;
    }

    /** How far it has got, in words. */
    public String progress() {
        if (scan != null) return scan.percent() + "%";
        return expectedBytes > 0 ? bytesRead * 100 / expectedBytes + "%" : bytesRead / 1_000_000 + " MB";
    }

    /** The scan, if the text stays on disk. */
    @Nullable
    FileScan scan() {
        return scan;
    }

    /** Whether the file names its own coding system. */
    boolean isDeclared() {
        return declared;
    }

    boolean isCompressed() {
        return compressed;
    }

    /** Decodes another block, and says whether there was one. */
    public boolean step() throws IOException {
        if (scan != null) return scan.step() || triesPreferred(scan);
        if (measureStep()) return true;
        int count = readBlock();
        decoder.feed(block, 0, count);
        if (Math.max(expectedBytes, bytesRead) > SURELY_FITS) decoder.settleIfEightBit();
        return count > 0;
    }

    public TextDecoder decoder() {
        return decoder;
    }

    /** The text, once there is no other block. */
    public TextDecoder.Decoded result() {
        if (scan == null) return CodingGuess.revise(decoder.finish(), preferred);
        isHandedOver = true;
        return scan.result();
    }

    @Override
    public void close() throws IOException {
        if (scan != null) scan.stop();
        if (!isHandedOver) in.close();
        if (measure != null) measure.close();
    }

    private void startScan(OpenFile file, String name, long from) throws IOException {
        decoder.settleIfEightBit();
        CodingEvidence evidence = decoder.evidence();
        if (!BlockDecoder.supports(evidence.verdict()) || !file.keep()) return;
        checkFits(expectedBytes / TextStore.BYTES_A_BYTE_IN_MEMORY, "its index: ");
        scan = new FileScan(file, name, from + decoder.signatureBytes(), from + expectedBytes, evidence);
    }

    /** As {@link CodingGuess}, for text on disk. Says whether the load goes on in another character set. */
    private boolean triesPreferred(FileScan ended) throws IOException {
        if (preferred.isEmpty() || candidatesTried > preferred.size()) return false;
        if (detected == null) {
            Coding found = ended.result().coding();
            if (found.family() != Coding.Family.CHARSET
                    && !(found.family() == Coding.Family.UTF_8 && ended.sawStrayBytes())) return false;
            detected = found;
        } else if (!ended.hasRawBytes()) {
            return false;
        }
        Coding next = candidatesTried < preferred.size()
                ? preferred.get(candidatesTried).with(detected.lineEnd())
                : detected;
        candidatesTried++;
        if (BlockDecoder.supports(next)) {
            ended.reviseTo(next);
        } else {
            scan = null;
            checkFits(expectedBytes, "");
        }
        return true;
    }

    /** Once a compressed file has proved large, all of it is counted before more is kept. Says whether that is going on. */
    private boolean measureStep() throws IOException {
        if (unmeasured != null && bytesRead > SURELY_FITS) {
            if (stamp.size() * unmeasured.envelope().greatestRatio() > room && wantedBytes > room)
                measure = new UnpackedSize(
                        unmeasured.envelope(), unmeasured.files().open(unmeasured.name()));
            unmeasured = null;
        }
        if (measure == null) return false;
        if (measure.step()) {
            checkFits(measure.bytes(), "over ");
            return true;
        }
        measure.close();
        measure = null;
        return false;
    }

    private int readBlock() throws IOException {
        int count = in.readNBytes(block, 0, (int) Math.min(block.length, wantedBytes - bytesRead));
        bytesRead += count;
        checkFits(bytesRead, "over ");
        return count;
    }

    private void skip(long bytes) throws IOException {
        for (long left = bytes, skipped = 1; left > 0 && skipped > 0; left -= skipped) skipped = in.skip(left);
    }

    private void checkFits(long bytes, String qualifier) throws IOException {
        if (bytes <= room) return;
        if (room == SURELY_FITS) {
            if (bytes > freeMemory()) System.gc();
            room = freeMemory();
        }
        if (bytes > room)
            throw new IOException("The file (" + qualifier + inUnits(bytes) + ") is larger than the memory available ("
                    + inUnits(room) + ")");
    }

    private static long freeMemory() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(0, runtime.maxMemory() / 100 * USABLE_PERCENT - (runtime.totalMemory() - runtime.freeMemory()));
    }

    private static String inUnits(long bytes) {
        return bytes < 10_000_000_000L ? bytes / 1_000_000 + " MB" : bytes / 1_000_000_000 + " GB";
    }

    /** A shell's process substitution is a pipe that already has its writer. */
    private static boolean ends(String name, char type, Request request) {
        return type == 'p'
                ? name.startsWith("/dev/fd/") || name.startsWith("/proc/self/fd/")
                : request.to() != Long.MAX_VALUE || name.equals("/dev/null");
    }

    private static byte[] startOf(PushbackInputStream source) throws IOException {
        byte[] magic = source.readNBytes(Envelope.MAGIC_BYTES);
        source.unread(magic);
        return magic;
    }

    private static @Nullable Coding codingAtEnd(OpenFile file) throws IOException {
        long size = file.stamp().size();
        if (size < TextDecoder.BLOCK_BYTES) return null;
        byte[] tail = new byte[CodingCookie.TAIL_BYTES];
        return CodingCookie.atEnd(tail, file.readAt(size - tail.length, tail));
    }
}
