package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the built application's commands one after another in one Java, for the lab's guest.sh. */
public final class Resident {
    private Resident() {}

    /** Takes a folder with the pipes "arguments" and "exit". */
    public static void main(String... args) throws IOException, ReflectiveOperationException {
        Path home = Path.of(args[0]);
        Method run = Main.class.getDeclaredMethod("run", String[].class);
        run.setAccessible(true);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        while (true) {
            Object exit = run.invoke(null, (Object) arguments(home));
            Files.write(home.resolve("out"), out.toByteArray());
            Files.write(home.resolve("err"), err.toByteArray());
            out.reset();
            err.reset();
            Files.writeString(home.resolve("exit"), exit + "\n");
        }
    }

    private static String[] arguments(Path home) throws IOException {
        try (InputStream pipe = new FileInputStream(home.resolve("arguments").toFile())) {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            pipe.transferTo(all);
            return all.toString(UTF_8).split("\0");
        }
    }
}
