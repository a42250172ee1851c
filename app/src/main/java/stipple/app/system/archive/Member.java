package stipple.app.system.archive;

import java.nio.file.attribute.FileTime;

/**
 * One entry of an archive.
 *
 * @param index its place in the archive, since names may repeat
 * @param type as ls shows it, or h for a hard link
 * @param link where a link leads; else empty
 */
record Member(
        int index, String name, char type, int permissions, String owner, long size, FileTime modified, String link) {}
