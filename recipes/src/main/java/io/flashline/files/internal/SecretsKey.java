package io.flashline.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts secrets at rest, with AES-256-GCM under the one key that a process has. The nonce is an HMAC of the text,
 * so equal texts give equal bytes, and a file can still be compared with its backup.
 */
public final class SecretsKey {
    private static final String PREFIX = "encrypted:";
    private static final int NONCE_BYTES = 12;

    private static volatile @Nullable Supplier<byte[]> source;

    private SecretsKey() {}

    /** It is asked at the first need, so that a command which needs no secret needs no key. A later change would put two keys into one file. */
    public static void use(@Nullable Supplier<byte[]> key) {
        AtomicReference<byte @Nullable []> first = new AtomicReference<>();
        source = key == null
                ? null
                : () -> requireNonNull(first.updateAndGet(known -> known == null ? key.get() : known));
    }

    public static boolean isSet() {
        return source != null;
    }

    public static boolean isEncrypted(String text) {
        return text.startsWith(PREFIX);
    }

    /** With no key, the text stays as it is. */
    public static String encrypt(String text) {
        if (!isSet() || isEncrypted(text)) {
            return text;
        }
        try {
            byte[] plain = text.getBytes(UTF_8);
            byte[] nonce = Arrays.copyOf(hmac(derived("nonce"), plain), NONCE_BYTES);
            byte[] secret = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(plain);
            return PREFIX
                    + Base64.getEncoder()
                            .encodeToString(ByteBuffer.allocate(NONCE_BYTES + secret.length)
                                    .put(nonce)
                                    .put(secret)
                                    .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A text that is not encrypted stays as it is. */
    public static String decrypt(String text) {
        if (!isEncrypted(text)) {
            return text;
        }
        BadInput.unless(
                isSet(),
                "The secrets here are encrypted, and the configuration has no secrets-key. Nothing was changed.");
        try {
            byte[] all = Base64.getDecoder().decode(text.strip().substring(PREFIX.length()));
            return new String(
                    cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(all, NONCE_BYTES))
                            .doFinal(all, NONCE_BYTES, all.length - NONCE_BYTES),
                    UTF_8);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new BadInput(
                    "The secrets-key is not the one that the secrets here were encrypted with, or they are damaged. Nothing was changed.");
        }
    }

    private static Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(derived("cipher"), "AES"), new GCMParameterSpec(128, nonce));
        return cipher;
    }

    private static byte[] derived(String purpose) throws GeneralSecurityException {
        return hmac(requireNonNull(source).get(), purpose.getBytes(UTF_8));
    }

    private static byte[] hmac(byte[] key, byte[] content) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
        return mac.doFinal(content);
    }
}
