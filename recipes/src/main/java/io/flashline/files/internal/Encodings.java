package io.flashline.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells a text file's encoding: by its byte-order mark or its zeros, or else it is UTF-8 or one of the {@link CodePages}. */
public final class Encodings {

    private static final int LEAST_LOST = 16;
    private static final Set<String> NAMED = ConcurrentHashMap.newKeySet();

    private Encodings() {}

    /** An encoding that had to be guessed is named in the log, once. */
    public static String decode(Upload file) {
        return unicode(file).map(charset -> new String(file.bytes(), charset)).orElseGet(() -> {
            String note = guessNote(file).orElseThrow();
            if (NAMED.add(note)) {
                System.getLogger(Encodings.class.getName()).log(System.Logger.Level.WARNING, note);
            }
            return new CodePages(file.bytes()).text(guess(file)).orElseThrow();
        });
    }

    /** Empty for a file in Unicode. */
    public static Optional<String> guessNote(Upload file) {
        return unicode(file).isPresent()
                ? Optional.empty()
                : Optional.of(guess(file))
                        .map(name -> file.name() + " is not UTF-8. That it is " + name
                                + " is a guess. Save it as UTF-8 to be sure.");
    }

    private static String guess(Upload file) {
        CodePages pages = new CodePages(file.bytes());
        // A file with UTF-8 in it too was damaged or pasted together, and no one reading would be right.
        return pages.guess()
                .filter(name -> !pages.isDamagedUtf8())
                .orElseThrow(() -> new BadInput(file.name()
                        + " is neither clean UTF-8 nor in an encoding that can be told. Save it again as UTF-8."));
    }

    public static Optional<Charset> unicode(Upload file) {
        return marked(file).or(() -> strictly(file.bytes(), UTF_8).map(text -> UTF_8));
    }

    /** The encoding that the first bytes leave no doubt of. */
    public static Optional<Charset> marked(Upload file) {
        byte[] bytes = file.bytes();
        int head = magic(file);
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return Optional.of(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return head >>> 8 == 0xEFBBBF ? strictly(bytes, UTF_8).map(text -> UTF_8) : Optional.empty();
    }

    public static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException other) {
            return Optional.empty();
        }
    }

    /** With plain line ends, and no byte-order mark or padding. */
    public static String tidy(Upload file, String decoded) {
        String text = decoded.replace("\uFEFF", "");
        text = text.indexOf('\r') < 0 ? text : text.replaceAll("\r{1,9}\n|\r", "\n");
        int end = text.length();
        // Old programs pad a file with NUL or Ctrl-Z.
        while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == 0x1A)) {
            end--;
        }
        // Padding follows a whole line. Other zeros stand where a disk has lost what was there.
        BadInput.unless(
                text.length() - end < LEAST_LOST
                        || !text.endsWith("\0")
                        || end == 0
                        || !file.isYaml()
                        || text.charAt(end - 1) == '\n',
                file.name() + " is damaged: it ends in zeros. Put it back from a backup.");
        BadInput.unless(
                end > 0 || !text.startsWith("\0"),
                file.name() + " is damaged: it holds only zeros. Put it back from a backup.");
        text = text.substring(0, end);
        BadInput.unless(text.indexOf(0) < 0, file.name() + " is not a text file. Save it as UTF-8 text.");
        // Latin-1 has no combining marks, and every command would wait for Unicode's tables.
        return ISO_8859_1.newEncoder().canEncode(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The first four bytes. */
    public static int magic(Upload file) {
        return ByteBuffer.wrap(Arrays.copyOf(file.bytes(), 4)).getInt();
    }
}
