package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.content.Tool;
import io.flashline.files.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program that has run to its end. */
public record Command(int exit, String out, String err) {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    public static final Path LAUNCHER = ROOT.resolve("flashline");

    static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

    public static Command flashline(Object... arguments) {
        return run(Map.of(), LAUNCHER, arguments);
    }

    /** Returns its output, or throws. */
    public static String must(Object program, Object... arguments) {
        Command command = run(Map.of(), program, arguments);
        if (command.exit != 0) {
            throw new AssertionError(program + " " + Arrays.toString(arguments) + ": " + command);
        }
        return command.out.strip();
    }

    public static Command run(Map<String, String> environment, Object program, Object... arguments) {
        try {
            Path out = Files.createTempFile("command", ".out");
            Path err = Files.createTempFile("command", ".err");
            Process process = builder(environment, program, arguments)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            Command done = new Command(
                    process.waitFor(),
                    new String(Files.readAllBytes(out), UTF_8),
                    new String(Files.readAllBytes(err), UTF_8));
            Files.delete(out);
            Files.delete(err);
            return done;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static ProcessBuilder builder(Map<String, String> environment, Object program, Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        Stream.of(Tool.find(program.toString())
                                .map(Path::toString)
                                .orElse(program.toString())),
                        Stream.of(arguments).map(Object::toString))
                .toList());
        builder.environment()
                .put("XDG_DATA_HOME", ROOT.resolve("station/target/home").toString());
        builder.environment().putAll(environment);
        return builder.redirectInput(new File("/dev/null"));
    }

    public JsonNode json() {
        return Json.read(out, JsonNode.class);
    }
}
