package stipple.app.system.dired;

import stipple.core.os.FileStatus;

/** A file in a listing, by its name within the listed directory. */
record ListedFile(String name, FileStatus status) {}
