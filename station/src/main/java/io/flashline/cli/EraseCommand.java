package io.flashline.cli;

import io.flashline.erase.Method;
import io.flashline.files.Names;
import io.flashline.recipe.Recipes;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "erase", description = "Erases a card and proves it. No part number is needed.")
final class EraseCommand extends CardCommand {
    @Option(
            names = "--method",
            required = true,
            paramLabel = "M",
            description =
                    "sanitize-block, sanitize-crypto, sanitize-overwrite, security, security-enhanced, nvme-format, nvme-format-crypto, secure-discard, discard, trim, cfa-erase, erase-all-blocks or overwrite.")
    private String method;

    @Option(
            names = "--verify",
            paramLabel = "HOW",
            description = "markers, sampled or full. Default: sampled, which reads an overwrite back in full.")
    private String verify = "sampled";

    @Option(
            names = "--passes",
            split = ",",
            paramLabel = "PASS",
            description = "For overwrite: hex patterns or random, such as 55,aa.")
    private List<String> passes = new ArrayList<>();

    @Override
    Recipe recipe(Recipes recipes) {
        return recipes.tool(
                "erase",
                "erase",
                Map.of(
                        "methods",
                        List.of(Names.of(Names.parse(Method.class, method))),
                        "verify",
                        Names.of(Names.parse(Run.Verification.class, verify)),
                        "passes",
                        passes));
    }
}
