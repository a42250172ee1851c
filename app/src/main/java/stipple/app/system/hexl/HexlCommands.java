package stipple.app.system.hexl;

import static stipple.core.edit.typing.SpecialCharacters_Calls.readQuotedChar;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.HexFormat;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.coding.CodingSystems;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextEncoder;

/** Moving over and overwriting the bytes of a hex dump. */
@Feature("hexl")
final class HexlCommands {
    private static final String REMAP = "hexl-mode-map: <remap> ";
    private static final int LINE = HexDump.BYTES_PER_LINE;
    private static final int PAGE = 1024;

    private final Lisp lisp;
    private final Buffers buffers;

    HexlCommands(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return the address of the byte at point. */
    @Defun
    long hexlCurrentAddress() {
        return Math.min(HexDump.addressAt(buffers.current().point() - 1), lastAddress());
    }

    /** Move to the byte at ADDRESS. */
    @Command(value = "nAddress: ", keys = "hexl-mode-map: M-j")
    void hexlGotoAddress(long address) {
        if (address < 0 || address > lastAddress()) throw LispError.userError("Out of hexl region");
        buffers.current().setPoint(HexDump.indexOfDigits(address) + 1);
    }

    /** Move to the byte at ADDRESS, given in hex. */
    @Command(value = "sHex Address: ", keys = "hexl-mode-map: M-g")
    void hexlGotoHexAddress(String address) {
        HexlCommands_Calls.hexlGotoAddress(lisp, parse(address, 16));
    }

    /** Move forward COUNT bytes. */
    @Command(
            value = "p",
            keys = {REMAP + "<forward-char>", REMAP + "<right-char>"})
    void hexlForwardChar(long count) {
        HexlCommands_Calls.hexlGotoAddress(lisp, HexlCommands_Calls.hexlCurrentAddress(lisp) + count);
    }

    /** Move back COUNT bytes. */
    @Command(
            value = "p",
            keys = {REMAP + "<backward-char>", REMAP + "<left-char>"})
    void hexlBackwardChar(long count) {
        HexlCommands_Calls.hexlForwardChar(lisp, -count);
    }

    /** Move forward COUNT words of four bytes. */
    @Command(value = "p", keys = REMAP + "<forward-word>")
    void hexlForwardWord(long count) {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) + 4 * count);
    }

    /** Move back COUNT words of four bytes. */
    @Command(value = "p", keys = REMAP + "<backward-word>")
    void hexlBackwardWord(long count) {
        HexlCommands_Calls.hexlForwardWord(lisp, -count);
    }

    /** Move forward COUNT pairs of bytes. */
    @Command(value = "p", keys = "hexl-mode-map: C-M-f")
    void hexlForwardShort(long count) {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) + 2 * count);
    }

    /** Move back COUNT pairs of bytes. */
    @Command(value = "p", keys = "hexl-mode-map: C-M-b")
    void hexlBackwardShort(long count) {
        HexlCommands_Calls.hexlForwardShort(lisp, -count);
    }

    /** Move to the first byte of this page of 512. */
    @Command(name = "hexl-beginning-of-512b-page", keys = "hexl-mode-map: C-M-a")
    void hexlBeginningOfHalfPage() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) & -(PAGE / 2));
    }

    /** Move to the last byte of this page of 512. */
    @Command(name = "hexl-end-of-512b-page", keys = "hexl-mode-map: C-M-e")
    void hexlEndOfHalfPage() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) | (PAGE / 2 - 1));
    }

    /** Return the position in the dump of the byte at ADDRESS. */
    @Defun
    static long hexlAddressToMarker(long address) {
        return HexDump.indexOfDigits(address) + 1;
    }

    /** Return the number that DIGITS spell in hex. */
    @Defun
    long hexlHexStringToInteger(String digits) {
        return parse(digits, 16);
    }

    /** Return the number that DIGITS spell in octal. */
    @Defun
    long hexlOctalStringToInteger(String digits) {
        return parse(digits, 8);
    }

    /** Move down COUNT lines. */
    @Command(value = "p", keys = REMAP + "<next-line>")
    void hexlNextLine(long count) {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) + LINE * count);
    }

    /** Move up COUNT lines. */
    @Command(value = "p", keys = REMAP + "<previous-line>")
    void hexlPreviousLine(long count) {
        HexlCommands_Calls.hexlNextLine(lisp, -count);
    }

    /** Move to the line's first byte. */
    @Command(keys = REMAP + "<move-beginning-of-line>")
    void hexlBeginningOfLine() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) & -LINE);
    }

    /** Move to the line's last byte. */
    @Command(keys = REMAP + "<move-end-of-line>")
    void hexlEndOfLine() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) | (LINE - 1));
    }

    /** Move to the first byte of this page of 1024. */
    @Command(name = "hexl-beginning-of-1k-page", keys = "hexl-mode-map: C-x [")
    void hexlBeginningOfPage() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) & -PAGE);
    }

    /** Move to the last byte of this page of 1024. */
    @Command(name = "hexl-end-of-1k-page", keys = "hexl-mode-map: C-x ]")
    void hexlEndOfPage() {
        moveNear(HexlCommands_Calls.hexlCurrentAddress(lisp) | (PAGE - 1));
    }

    /** Move to the first byte. */
    @Command(keys = REMAP + "<beginning-of-buffer>")
    void hexlBeginningOfBuffer() {
        moveNear(0);
    }

    /** Move to the last byte. */
    @Command(keys = REMAP + "<end-of-buffer>")
    void hexlEndOfBuffer() {
        moveNear(lastAddress());
    }

    /** Overwrite with the bytes of the character that was typed, COUNT times. */
    @Command(
            value = "*p",
            keys = {REMAP + "<self-insert-command>", "hexl-mode-map: RET", "hexl-mode-map: TAB", "hexl-mode-map: C-j"})
    void hexlSelfInsertCommand(long count) {
        Rope typed = LispString.ofChar(toChar(lisp.value("last-command-event"))).toRope();
        Coding coding = CodingSystems.of(lisp.value(CodingSystems.BUFFER_CODING))
                .unsigned()
                .with(LineEnd.UNIX);
        if (TextEncoder.firstUnencodable(typed, coding) >= 0)
            throw LispError.userError(coding.base() + " cannot encode " + typed);
        overwrite(TextEncoder.encode(typed, coding), count);
    }

    /** Overwrite with the next key's character, COUNT times. */
    @Command(value = "*p", keys = "hexl-mode-map: C-q")
    void hexlQuotedInsert(long count) {
        HexlCommands_Calls.hexlInsertChar(lisp, toLong(readQuotedChar(lisp)), count);
    }

    /** Overwrite COUNT bytes with one that is asked for in hex. */
    @Command(value = "*p", keys = "hexl-mode-map: C-M-x")
    void hexlInsertHexChar(long count) {
        askByte("Hex", 16, count);
    }

    /** Overwrite COUNT bytes with one that is asked for in decimal. */
    @Command(value = "*p", keys = "hexl-mode-map: C-M-d")
    void hexlInsertDecimalChar(long count) {
        askByte("Decimal", 10, count);
    }

    /** Overwrite COUNT bytes with one that is asked for in octal. */
    @Command(value = "*p", keys = "hexl-mode-map: C-M-o")
    void hexlInsertOctalChar(long count) {
        askByte("Octal", 8, count);
    }

    /** Overwrite with the bytes that DIGITS give in hex, COUNT times. */
    @Command("*sHex string: \np")
    void hexlInsertHexString(String digits, long count) {
        try {
            overwrite(HexFormat.of().parseHex(digits.replace(" ", "")), count);
        } catch (IllegalArgumentException e) {
            throw LispError.userError("Not pairs of hex digits: " + digits);
        }
    }

    /** Overwrite COUNT bytes with VALUE. */
    @Defun
    void hexlInsertChar(long value, long count) {
        if (value < 0 || value > 0xFF) throw LispError.userError("A byte is from 0 to 255, not " + value);
        overwrite(new byte[] {(byte) value}, count);
    }

    private void askByte(String base, int radix, long count) {
        HexlCommands_Calls.hexlInsertChar(lisp, parse(toText(readString(lisp, base + " number: ")), radix), count);
    }

    private void overwrite(byte[] bytes, long count) {
        Buffer buffer = buffers.current();
        long address = HexlCommands_Calls.hexlCurrentAddress(lisp);
        if (address + bytes.length * count > HexDump.byteCount(buffer.rope()))
            throw LispError.userError("Hexl mode cannot write past the last byte");
        for (long i = 0; i < bytes.length * count; i++, address++) {
            byte b = bytes[(int) (i % bytes.length)];
            long digits = HexDump.indexOfDigits(address) + 1;
            long character = HexDump.indexOfCharacter(address) + 1;
            buffer.replace(digits, digits + 2, HexDump.digits(b));
            buffer.replace(character, character + 1, String.valueOf(HexDump.character(b)));
        }
        moveNear(address);
    }

    private void moveNear(long address) {
        HexlCommands_Calls.hexlGotoAddress(lisp, Math.max(0, Math.min(address, lastAddress())));
    }

    private long lastAddress() {
        return Math.max(0, HexDump.byteCount(buffers.current().rope()) - 1);
    }

    private static long parse(String number, int radix) {
        try {
            return Long.parseLong(number.strip().replaceFirst("^0x", ""), radix);
        } catch (NumberFormatException e) {
            throw LispError.userError("Not a number in base " + radix + ": " + number);
        }
    }
}
