package io.flashline.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** The encodings that a text which is not Unicode may be in. Its bytes never prove one, so each comes with a sample. */
public final class CodePages {
    /** Those in which Windows saves CSV. Each Asian one is Microsoft's superset of the standard. */
    private static final List<String> USUAL = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-31j",
            "GBK",
            "x-windows-950",
            "x-windows-949",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "x-windows-874");

    /** Offered, but never guessed: the detector often takes one of the usual ones for these. */
    private static final List<String> RARE = List.of("EUC-JP", "KOI8-R", "IBM850", "IBM866", "x-MacRoman");

    private static final Map<String, String> KNOWN_AS = Map.of(
            "windows-31j", "Shift_JIS", "x-windows-950", "Big5", "x-windows-949", "EUC-KR", "x-windows-874", "TIS-620");

    /** The detector counts letters, and its answer for fewer bytes than these is chance. */
    private static final int ENOUGH_BYTES = 24;

    private static final int MOST_VALUES = 2000;
    private static final Pattern NOT_ASCII_VALUE =
            Pattern.compile("[^,;\t\r\n\"\\x80-\\xFF]{0,20}+[\\x80-\\xFF][^,;\t\r\n\"]{0,200}");

    private static final List<String> LATIN = List.of("windows-1252", "windows-1250", "windows-1254", "windows-1257");

    /** The letters that a language adds to ASCII. In the wrong code page, a text has those of no one language. */
    private static final List<String> ALPHABETS = List.of(
            "äöüßé",
            "àâæçéèêëîïôœùûüÿ",
            "áéíóúüñ",
            "áâãàçéêíóôõú",
            "àèéìòù",
            "åäöæøé",
            "ąćęłńóśźż",
            "áčďéěíňóřšťúůýžäĺľôŕ",
            "áéíóöőúüű",
            "ăâîşţ",
            "čćđšž",
            "çğıöşüâî",
            "ąčęėįšųūž",
            "āčēģīķļņšūž");

    /** Byte by byte, other scripts give runs of accents, and accents without plain letters. */
    private static final Pattern OTHER_SCRIPT =
            Pattern.compile("(?![äöüßÄÖÜéèêàçñ]{4}[a-z])[À-ÿ]{4}|(?<!\\p{L})[À-ÿ]{2,}(?!\\p{L})");

    /** The wrong code page gives signs inside words, and capitals inside small letters. */
    private static final Pattern NOT_LATIN = Pattern.compile(
            "\\p{Ll}[\\p{Lu}&&\\P{ASCII}]|[ÂÃ][^\\p{ASCII}\\p{L}]|[¡-¬¯±-³¶-¾&&[^¡ª«»¿º]]\\p{L}|[ƒˆ˜†‡‰¤¦¨¬¯¸˘˛ˇ˝˙]");

    private final byte[] bytes;
    private final List<byte[]> values;

    public CodePages(byte[] bytes) {
        this.bytes = bytes;
        this.values = NOT_ASCII_VALUE
                .matcher(new String(bytes, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .limit(MOST_VALUES)
                .distinct()
                .map(value -> value.getBytes(ISO_8859_1))
                .toList();
    }

    public static Charset named(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new BadInput("The encoding \"" + name + "\" is not known. "
                    + Names.suggest(
                            name, USUAL.stream().map(CodePages::usualName).toList()));
        }
    }

    /** The text, if every byte of it means something in this encoding. */
    public Optional<String> text(String encoding) {
        String name = named(encoding).name();
        return Encodings.strictly(
                bytes,
                named(USUAL.stream()
                        .filter(wider -> usualName(wider).equals(name))
                        .findFirst()
                        .orElse(name)));
    }

    /** Empty if there is too little to go by. */
    public Optional<String> guess() {
        String all = values.stream().map(value -> new String(value, ISO_8859_1)).collect(joining(" "));
        List<String> latin = LATIN.stream()
                .filter(name -> text(name).isPresent()
                        && !NOT_LATIN
                                .matcher(new String(all.getBytes(ISO_8859_1), named(name)))
                                .find())
                .toList();
        Optional<String> spelt = latin.stream()
                .filter(name -> isOneLanguage(new String(all.getBytes(ISO_8859_1), named(name))))
                .findFirst()
                .or(() -> latin.stream().findFirst());
        if (spelt.isPresent() && !OTHER_SCRIPT.matcher(all).find()) {
            return spelt;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(all.getBytes(ISO_8859_1));
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                .filter(name -> all.chars().filter(c -> c >= 0x80).count() >= ENOUGH_BYTES)
                .filter(Charset::isSupported)
                .map(name -> name.equals("GB18030") ? "GBK" : named(name).name())
                .filter(name -> USUAL.stream().map(CodePages::usualName).anyMatch(name::equals))
                // It answers Windows-1252 for every Latin alphabet.
                .filter(name -> !name.equals("windows-1252") && text(name).isPresent());
    }

    /** For a file whose reader can ask which it is: a few letters of a rarer code page are too little then. */
    public Optional<String> confidentGuess() {
        long letters = values.stream()
                .flatMapToInt(value -> new String(value, ISO_8859_1).chars())
                .filter(c -> c >= 0x80)
                .count();
        return guess().filter(name -> name.equals(LATIN.get(0)) || letters >= ENOUGH_BYTES);
    }

    private static boolean isOneLanguage(String text) {
        String letters = text.replace('İ', 'ı').toLowerCase(Locale.ROOT).replaceAll("[\\p{ASCII}\\P{L}µºª]", "");
        return ALPHABETS.stream()
                .anyMatch(alphabet -> letters.chars().allMatch(letter -> alphabet.indexOf(letter) >= 0));
    }

    /** Whether it is UTF-8 that was cut or had something pasted in, which no one encoding reads right. */
    public boolean isDamagedUtf8() {
        String text = new String(bytes, UTF_8);
        long broken = text.chars().filter(c -> c == 0xFFFD).count();
        return text.chars().filter(c -> c >= 0x80).count() >= 2 * broken;
    }

    /** Each encoding that fits, with a sample. */
    public Map<String, String> samples(String likeliest) {
        Map<String, String> samples = new LinkedHashMap<>();
        Stream.concat(Stream.of(likeliest), Stream.concat(USUAL.stream().map(CodePages::usualName), RARE.stream()))
                .distinct()
                .forEach(name -> text(name).ifPresent(text -> samples.put(name, sample(text))));
        return samples;
    }

    /** The first value with more than ASCII in it. */
    public static String sample(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) < 0x80) {
            at++;
        }
        String before = text.substring(Math.max(0, at - 20), at).replaceFirst("(?s).*[,;|\t\r\n\"]", "");
        return (before + text.substring(at, Math.min(text.length(), at + 20)).replaceFirst("(?s)[,;|\t\r\n\"].*", ""))
                .strip();
    }

    private static String usualName(String name) {
        return KNOWN_AS.getOrDefault(name, name);
    }
}
