package stipple.app.system.session;

import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.FileSystems;

/** Gives the files in which sessions are remembered. */
final class DataFiles {

    private final Lisp lisp;
    private final FileNames names;
    private final FileSystems files;
    private final FileReading reading;
    private final FileOperations operations;

    DataFiles(Lisp lisp, FileNames names, FileSystems files, FileReading reading, FileOperations operations) {
        this.lisp = lisp;
        this.names = names;
        this.files = files;
        this.reading = reading;
        this.operations = operations;
    }

    DataFile named(String kind, String name) {
        return new DataFile(lisp, files, reading, operations, kind, names.expand(name));
    }
}
