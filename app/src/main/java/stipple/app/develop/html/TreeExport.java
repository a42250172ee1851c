package stipple.app.develop.html;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.locals.AutoModes_Calls.normalMode;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.value.Values.NIL;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Makes linked pages of all the files in a tree. */
@Feature("htmlfontify")
final class TreeExport {
    private final Lisp lisp;
    private final Buffers buffers;
    private final PageOptions options;
    private final SourceTrees trees;
    private final BufferExport bufferExport;
    private final FileOperations fileOperations;
    private final FileSystems files;

    TreeExport(
            Lisp lisp,
            Buffers buffers,
            PageOptions options,
            SourceTrees trees,
            BufferExport bufferExport,
            FileOperations fileOperations,
            FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.options = options;
        this.trees = trees;
        this.bufferExport = bufferExport;
        this.fileOperations = fileOperations;
        this.files = files;
    }

    /**
     * Write a page under TARGET for each text file under SOURCE, with identifiers linked to their definitions, and an
     * index. Other files are copied. EXTENSION and LINK-EXTENSION stand for `hfy-extn' and `hfy-link-extn'.
     */
    @Command("DSource directory: \nGOutput directory: ")
    void htmlfontifyCopyAndLinkDir(String source, String target, @Opt Object extension, Object linkExtension) {
        try (Restore pages = bindIfGiven(PageOptions.EXTENSION, extension);
                Restore links = bindIfGiven(PageOptions.LINK_EXTENSION, linkExtension)) {
            String output = trees.trueDirectory(target);
            if (trees.trueDirectory(source).startsWith(output))
                throw LispError.userError("The output directory " + output + " cannot be or hold the source directory");
            export(trees.scan(source, output), output, options.namePart(PageOptions.EXTENSION));
        }
    }

    private Restore bindIfGiven(String option, Object value) {
        return lisp.bind(option, value != NIL ? value : lisp.value(option));
    }

    private void export(SourceTrees.Scanned tree, String output, String extension) {
        IndexPages index = new IndexPages(tree);
        Set<String> taken = new HashSet<>(tree.others());
        List<String> pages = new ArrayList<>(tree.texts());
        pages.addAll(index.contents().keySet());
        for (String page : pages)
            if (!taken.add(page + extension))
                throw LispError.userError("Two files would be written to " + output + page + extension
                        + "; change hfy-extn, hfy-index-file or hfy-instance-file");
        for (String file : tree.texts()) write(output + file + extension, pageOf(tree, file));
        for (String file : tree.others())
            write(output + file, out -> {
                try (InputStream in = files.open(tree.directory() + file)) {
                    in.transferTo(out);
                }
            });
        // Only now are the uses known.
        index.contents()
                .forEach((name, content) -> write(
                        output + name + extension,
                        options.page(name, bufferExport.newStyles(), Rope.of(content.toString()))));
        lisp.message("Wrote " + taken.size() + " files; the index is " + output + tree.links().indexName + extension);
    }

    /** The file is read as it is on disk, since that is what the tags describe. */
    private Rope pageOf(SourceTrees.Scanned tree, String file) {
        String name = tree.directory() + file;
        Buffer scratch = buffers.generate(" *export*");
        try (Restore current = buffers.select(scratch)) {
            scratch.setLocal(Buffers.DEFAULT_DIRECTORY, FileNames.parentOf(name));
            insertFileContents(lisp, name);
            try (Restore named = lisp.bind(Buffers.FILE_NAME, name)) {
                normalMode(lisp, true);
            }
            return bufferExport.page(file, tree.links());
        } finally {
            scratch.contents().setModified(false);
            killBuffer(lisp, scratch);
        }
    }

    private void write(String file, Rope page) {
        write(file, out -> TextEncoder.write(page, Coding.UTF_8_UNIX, out));
    }

    private void write(String file, Contents contents) {
        lisp.pollQuit();
        makeDirectory(lisp, FileNames.parentOf(file), true);
        FileErrors.attempt(
                "Writing", () -> fileOperations.writerFor(file).sync(false).write(contents), file);
    }
}
