package stipple.app.system.dired;

import stipple.core.file.system.FileStatus;

/** A file in a listing, by its name within the listed directory. */
record ListedFile(String name, FileStatus status) {}
