package stipple.core.file.stored;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import stipple.core.os.HelperThreads;
import stipple.core.os.OpenFile;
import stipple.core.text.ByteWords;
import stipple.core.text.Rope;
import stipple.core.text.TextStore;
import stipple.core.text.coding.BlockDecoder;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.CodingEvidence;
import stipple.core.text.coding.TextDecoder;

/**
 * Goes over a file once, on several cores, and makes a rope whose blocks stay on disk. If the blocks refute the coding
 * system that the start suggested, it goes again over those that read otherwise in the right one.
 */
public final class FileScan {
    private static final int BLOCK = TextStore.BLOCK_BYTES;
    private static final int MARGIN = BlockDecoder.MARGIN;

    /** A thread takes so many blocks at a time, so that a disk is still read almost in order. */
    private static final int BLOCKS_A_TURN = 16;

    private static final int MOST_THREADS = 4;
    private static final long WAIT_MILLISECONDS = 20;

    private final OpenFile file;
    private final long start;
    private final long end;
    private final Rope[] blocks;
    private final boolean[] isAscii;
    private final StoredFile store;
    private Pass pass;
    private Coding coding;
    private boolean sawStrayBytes;

    /** The text is between the offsets. The evidence is that of its first block. */
    public FileScan(OpenFile file, String name, long start, long end, CodingEvidence evidence) {
        this.file = file;
        this.start = start;
        this.end = end;
        // The last block takes the remainder, so that every cut has its margin.
        blocks = new Rope[Math.toIntExact(Math.max(1, (end - start - MARGIN + BLOCK - 1) / BLOCK))];
        coding = evidence.verdict();
        pass = new Pass(new BlockDecoder(coding), evidence, false);
        store = new StoredFile(file, name, pass.decoder);
        isAscii = new boolean[blocks.length];
    }

    /** Scans a little more, and says whether there is more to do. */
    public boolean step() throws IOException {
        if (pass.step()) return true;
        sawStrayBytes |= pass.evidence.sawStrayBytes();
        return !pass.isJudged && reviseTo(pass.evidence.verdict());
    }

    /** Once the scan has ended, takes the file to be in this coding system. Says whether there is more to do then. */
    public boolean reviseTo(Coding revised) {
        coding = revised;
        pass.isJudged = true;
        BlockDecoder decoder = new BlockDecoder(revised);
        if (decoder.readsLike(pass.decoder)) return false;
        pass = new Pass(decoder, CodingEvidence.settled(revised), decoder.readsAsciiLike(pass.decoder));
        store.decodeWith(decoder);
        return true;
    }

    public long percent() {
        return Math.min(blocks.length, pass.next.get()) * 100L / blocks.length;
    }

    public boolean sawStrayBytes() {
        return sawStrayBytes;
    }

    /** Whether any byte has stayed undecoded. That reads the blocks which are not ASCII, up to the first such. */
    public boolean hasRawBytes() {
        for (Rope block : blocks) if (block.hasRawBytes()) return true;
        return false;
    }

    public StoredFile store() {
        return store;
    }

    /** The text, once the scan has ended. */
    public TextDecoder.Decoded result() {
        return new TextDecoder.Decoded(Rope.ofBlocks(blocks), coding);
    }

    /** Has the other threads end. */
    public void stop() {
        pass.next.set(blocks.length);
    }

    /** One going over the blocks. Its helpers run it; the thread that owns the scan steps it. */
    private final class Pass implements Runnable {
        final BlockDecoder decoder;
        final CodingEvidence evidence;
        final AtomicInteger next = new AtomicInteger();
        boolean isJudged;
        private final boolean keepsAscii;
        private final Semaphore ended = new Semaphore(0);
        private final byte[] bytes = newWindow();
        private final ByteWords words = new ByteWords();
        private int helpers = -1;
        private volatile @Nullable Throwable failure;

        Pass(BlockDecoder decoder, CodingEvidence evidence, boolean keepsAscii) {
            this.decoder = decoder;
            this.evidence = evidence;
            this.keepsAscii = keepsAscii;
        }

        boolean step() throws IOException {
            if (helpers < 0) startHelpers();
            if (takeTurn(bytes, words)) return true;
            try {
                if (!ended.tryAcquire(helpers, WAIT_MILLISECONDS, TimeUnit.MILLISECONDS)) return true;
            } catch (InterruptedException e) {
                throw new InterruptedIOException("Interrupted");
            }
            helpers = 0;
            if (failure instanceof IOException unreadable) throw unreadable;
            if (failure instanceof RuntimeException bug) throw bug;
            if (failure instanceof Error exhausted) throw exhausted;
            return false;
        }

        @Override
        public void run() {
            try {
                byte[] window = newWindow();
                ByteWords own = new ByteWords();
                while (takeTurn(window, own)) {}
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                failure = e;
                next.set(blocks.length);
            } finally {
                ended.release();
            }
        }

        private void startHelpers() {
            int wanted = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()) - 1;
            helpers = 0;
            while (helpers < wanted && HelperThreads.tryStart("scan", this) != null) helpers++;
        }

        private boolean takeTurn(byte[] window, ByteWords scratch) throws IOException {
            if (next.get() >= blocks.length) return false;
            int first = next.getAndAdd(BLOCKS_A_TURN);
            for (int i = first; i < Math.min(blocks.length, first + BLOCKS_A_TURN); i++)
                if (!(keepsAscii && isAscii[i])) scan(i, window, scratch);
            return true;
        }

        private void scan(int index, byte[] window, ByteWords scratch) throws IOException {
            int before = index == 0 ? 0 : MARGIN;
            long offset = start + (long) index * BLOCK - before;
            boolean isLast = index == blocks.length - 1;
            int needed = isLast ? (int) (end - offset) : before + BLOCK + MARGIN;
            if (file.readAt(offset, window) < needed) throw new TextStore.ChangedException();
            int from = index == 0 ? 0 : decoder.cutNear(window, before);
            int to = isLast ? needed : decoder.cutNear(window, before + BLOCK);
            BlockDecoder.Survey survey = decoder.survey(window, from, to, scratch, evidence);
            isAscii[index] = survey.isAscii();
            blocks[index] = store.block(offset + from, to - from, survey.summary());
        }

        private static byte[] newWindow() {
            return new byte[BLOCK + 2 * MARGIN];
        }
    }
}
