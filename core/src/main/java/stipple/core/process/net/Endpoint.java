package stipple.core.process.net;

import static stipple.core.lisp.builtin.ArrayFunctions_Calls.vconcat;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.process.KeywordOptions;

/** Where a socket connects or listens. If the family is "local", {@code host} is the name of a socket file. */
record Endpoint(String family, String host, int port) {
    private static final Map<String, Integer> SERVICES = Map.ofEntries(
            Map.entry("http", 80),
            Map.entry("https", 443),
            Map.entry("smtp", 25),
            Map.entry("submission", 587),
            Map.entry("imap", 143),
            Map.entry("imaps", 993),
            Map.entry("pop3", 110),
            Map.entry("pop3s", 995),
            Map.entry("nntp", 119),
            Map.entry("whois", 43));

    /** A server's :local or a client's :remote overrides :family, :host and :service. */
    static Endpoint of(Lisp lisp, KeywordOptions options) {
        Object address = options.get(options.has(":server") ? ":local" : ":remote");
        if (address instanceof LispString file) return new Endpoint("local", file.toString(), 0);
        if (address != NIL) return ofNumbers(toArray(append(lisp, address, NIL)));
        String family = symbolName(options.get(":family"));
        if (family.equals("local")) return new Endpoint(family, toText(options.get(":service")), 0);
        if (!List.of("nil", "ipv4", "ipv6").contains(family)) throw LispError.error("Unknown address family");
        Object host = options.get(":host");
        String loopback = family.equals("ipv6") ? "::1" : "127.0.0.1";
        return new Endpoint(
                family,
                host == NIL || isSymbol(host, "local") ? loopback : toText(host),
                port(options.get(":service")));
    }

    private static Endpoint ofNumbers(Object[] numbers) {
        boolean old = numbers.length == 5;
        if (!old && numbers.length != 9) throw LispError.error("Malformed :local or :remote address");
        StringJoiner host = new StringJoiner(old ? "." : ":");
        for (int i = 0; i < numbers.length - 1; i++) {
            long part = toLong(numbers[i]);
            if (part < 0 || part > (old ? 0xFF : 0xFFFF)) throw LispError.error("Malformed :local or :remote address");
            host.add(Long.toString(part, old ? 10 : 16));
        }
        return new Endpoint("nil", host.toString(), port(numbers[numbers.length - 1]));
    }

    private static int port(Object service) {
        if (service == T) return 0;
        String name = service instanceof Long ? service.toString() : toText(service);
        int port = name.matches("[0-9]{1,5}") ? Integer.parseInt(name) : SERVICES.getOrDefault(name, -1);
        if (port < 0 || port > 0xFFFF) throw LispError.error("Unknown service: " + name);
        return port;
    }

    boolean isFile() {
        return family.equals("local");
    }

    /** The host's addresses in the family; at least one. Looking them up may take long. */
    List<InetSocketAddress> addresses() throws UnknownHostException {
        List<InetSocketAddress> addresses = Arrays.stream(InetAddress.getAllByName(host))
                .filter(address -> !family.equals(address instanceof Inet4Address ? "ipv6" : "ipv4"))
                .map(address -> new InetSocketAddress(address, port))
                .toList();
        if (addresses.isEmpty()) throw new UnknownHostException(host + " in the family " + family);
        return addresses;
    }

    /** An address as Lisp has it: a vector of its parts and its port. */
    static Object toLisp(Lisp lisp, @Nullable SocketAddress address) {
        if (!(address instanceof InetSocketAddress internet)) return NIL;
        byte[] bytes = internet.getAddress().getAddress();
        List<Object> parts = new ArrayList<>();
        for (int i = 0; i < bytes.length; i += bytes.length == 4 ? 1 : 2)
            parts.add(bytes.length == 4 ? bytes[i] & 0xFFL : (bytes[i] & 0xFFL) << 8 | (bytes[i + 1] & 0xFFL));
        parts.add((long) internet.getPort());
        return vconcat(lisp, parts);
    }
}
