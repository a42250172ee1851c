package stipple.core.file.system;

import static stipple.core.lisp.value.Values.nth;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;

/** The parts of the list that `file-attributes' returns. */
@Feature("files")
final class FileAttributeFields {
    private FileAttributeFields() {}

    /** Return t if ATTRIBUTES are a directory's, the target if they are a link's, and else nil. */
    @Defun
    static Object fileAttributeType(Object attributes) {
        return nth(0, attributes);
    }
    /** Return the number of the file's names from ATTRIBUTES. */
    @Defun
    static Object fileAttributeLinkNumber(Object attributes) {
        return nth(1, attributes);
    }
    /** Return the owner from ATTRIBUTES. */
    @Defun
    static Object fileAttributeUserId(Object attributes) {
        return nth(2, attributes);
    }
    /** Return the group from ATTRIBUTES. */
    @Defun
    static Object fileAttributeGroupId(Object attributes) {
        return nth(3, attributes);
    }
    /** Return the time of the last reading from ATTRIBUTES. */
    @Defun
    static Object fileAttributeAccessTime(Object attributes) {
        return nth(4, attributes);
    }
    /** Return the time when the contents last changed from ATTRIBUTES. */
    @Defun
    static Object fileAttributeModificationTime(Object attributes) {
        return nth(5, attributes);
    }
    /** Return the time when the contents or attributes last changed from ATTRIBUTES. */
    @Defun
    static Object fileAttributeStatusChangeTime(Object attributes) {
        return nth(6, attributes);
    }
    /** Return the size in bytes from ATTRIBUTES. */
    @Defun
    static Object fileAttributeSize(Object attributes) {
        return nth(7, attributes);
    }
    /** Return the type and permissions, as ls shows them, from ATTRIBUTES. */
    @Defun
    static Object fileAttributeModes(Object attributes) {
        return nth(8, attributes);
    }
    /** Return the inode's number from ATTRIBUTES. */
    @Defun
    static Object fileAttributeInodeNumber(Object attributes) {
        return nth(10, attributes);
    }
    /** Return the file system's number from ATTRIBUTES. */
    @Defun
    static Object fileAttributeDeviceNumber(Object attributes) {
        return nth(11, attributes);
    }
}
