package stipple.app.reading.mail.source;

/** A group at one time: its articles' ids mean the same for as long as its validity stays the same. */
public record Folder(String name, String validity) {}
