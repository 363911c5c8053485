package io.flashline.birth;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;

/** This station's Ed25519 key, and the public keys that it trusts. The files are PEM, as OpenSSL writes them. */
public final class StationKeys {
    private static final String ED25519 = "Ed25519";
    private static final String X509_PREFIX = "302a300506032b6570032100";

    private final Path folder;

    public StationKeys(DataFolder data) {
        folder = data.keys();
    }

    /** The key's 32 bytes, in hex. It is made on first use. */
    public String publicKey() {
        makeOnce();
        return rawKey(folder.resolve("station.pub"));
    }

    /** Trusted are the station's own key, and every file in keys/trusted. */
    public boolean trusts(String key) {
        return Stream.concat(
                        Folders.list(folder, "pub").stream(),
                        Folders.list(folder.resolve("trusted"), "pub|pem").stream())
                .map(StationKeys::rawKey)
                .anyMatch(key::equals);
    }

    public static String pem(String key) {
        return pem("PUBLIC KEY", HexFormat.of().parseHex(X509_PREFIX + key));
    }

    byte[] sign(byte[] message) {
        try {
            Signature signer = Signature.getInstance(ED25519);
            signer.initSign(privateKey());
            signer.update(message);
            return signer.sign();
        } catch (GeneralSecurityException e) {
            throw notPrivate();
        }
    }

    static boolean verifies(String key, byte[] message, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(ED25519);
            verifier.initVerify(KeyFactory.getInstance(ED25519)
                    .generatePublic(new X509EncodedKeySpec(HexFormat.of().parseHex(X509_PREFIX + key))));
            verifier.update(message);
            return verifier.verify(signature);
        } catch (GeneralSecurityException notAKey) {
            return false;
        }
    }

    /** Whether both halves are there, and belong together. */
    public boolean isWhole() {
        try {
            return publicHalf().equals(rawKey(folder.resolve("station.pub")));
        } catch (BadInput unreadable) {
            return false;
        }
    }

    /** Java derives it only while it makes a pair, so the private key is given as the chance that it draws on. */
    private String publicHalf() {
        try {
            byte[] seed = ((EdECPrivateKey) privateKey()).getBytes().orElseThrow();
            KeyPairGenerator generator = KeyPairGenerator.getInstance(ED25519);
            generator.initialize(NamedParameterSpec.ED25519, new SecureRandom() {
                @Override
                public void nextBytes(byte[] bytes) {
                    System.arraycopy(seed, 0, bytes, 0, bytes.length);
                }
            });
            return HexFormat.of()
                    .formatHex(generator.generateKeyPair().getPublic().getEncoded())
                    .substring(X509_PREFIX.length());
        } catch (GeneralSecurityException e) {
            throw notPrivate();
        }
    }

    private PrivateKey privateKey() throws GeneralSecurityException {
        return KeyFactory.getInstance(ED25519)
                .generatePrivate(new PKCS8EncodedKeySpec(der(folder.resolve("station.key"))));
    }

    private BadInput notPrivate() {
        return new BadInput(folder.resolve("station.key") + " is not an Ed25519 private key.");
    }

    private void makeOnce() {
        if (Files.exists(folder.resolve("station.pub"))) {
            return;
        }
        synchronized (StationKeys.class) {
            try (FileChannel lock = Durable.lockFile(folder.resolve("lock"))) {
                lock.lock();
                if (!Files.exists(folder.resolve("station.key"))) {
                    Durable.write(
                            folder.resolve("station.key"),
                            SecretsKey.encrypt(pem(
                                            "PRIVATE KEY",
                                            KeyPairGenerator.getInstance(ED25519)
                                                    .generateKeyPair()
                                                    .getPrivate()
                                                    .getEncoded()))
                                    .getBytes(US_ASCII));
                }
                // A public half that was lost follows from the private one.
                if (!Files.exists(folder.resolve("station.pub"))) {
                    Durable.write(
                            folder.resolve("station.pub"), pem(publicHalf()).getBytes(US_ASCII));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static String rawKey(Path file) {
        String hex = HexFormat.of().formatHex(der(file));
        BadInput.unless(hex.matches(X509_PREFIX + ".{64}"), file + " is not an Ed25519 public key.");
        return hex.substring(X509_PREFIX.length());
    }

    private static byte[] der(Path file) {
        try {
            return Base64.getMimeDecoder()
                    .decode(SecretsKey.decrypt(Upload.of(file).text()).replaceAll("-----[A-Z ]+-----", ""));
        } catch (IllegalArgumentException e) {
            throw new BadInput(file + " is not a PEM key.");
        }
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }
}
