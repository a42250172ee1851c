package stipple.app.reading.mail.gnus;

/** A group, by the name that its server has for it. */
record Group(Server server, String name) {
    /** The name that is unique among all servers. */
    String key() {
        return server.name + ":" + name;
    }
}
