package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Part;
import io.flashline.content.CardFile;
import io.flashline.content.CardFiles;
import io.flashline.content.Partition;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.files.internal.Encodings;
import io.flashline.files.internal.MayBeEmpty;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Recipe;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import io.flashline.template.Format;
import io.flashline.template.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts each unit's own files into a FAT or ext4 partition, and reads them back. */
record FilesStep(@Default("1") int partition, List<File> write) implements Step, UnitValues.User {

    enum LineEnds {
        LF,
        CRLF,
        KEEP
    }

    record File(
            String path,
            @MayBeEmpty @Nullable String template,
            @Nullable Path templateFile,
            @Nullable Format format,
            @Nullable LineEnds lineEnds,
            @Nullable String mode,
            @Nullable String owner,
            UnitBytes.@Nullable Decoding decode,
            @Default("false") boolean append,
            @Default("false") boolean replaceLink) {
        File {
            template = templateFile != null && "".equals(template) ? null : template;
            BadInput.unless(
                    decode == null || (format == null && lineEnds == null),
                    "format and line-ends are for text, and do not go with decode.");
            format = decode != null || (format == null && "".equals(template)) ? Format.TEXT : format;
            CardFile.check(Template.ofPath(path).fill(name -> "x", ""), mode, owner);
            source(path, template, templateFile, format);
        }

        Template content() {
            return source(path, template, templateFile, format).read(path);
        }

        List<String> ends() {
            return lineEnds == LineEnds.KEEP
                    ? source(path, template, templateFile, format).lineEnds()
                    : List.of(lineEnds == LineEnds.CRLF ? "\r\n" : "\n");
        }

        Optional<String> changedEnds() {
            return Optional.ofNullable(templateFile)
                    .filter(file -> lineEnds == null
                            && decode == null
                            && source(path, template, file, format).lineEnds().contains("\r\n"))
                    .map(file -> file.getFileName()
                            + " has CRLF line ends, and is written with LF. To keep them, add line-ends: keep.");
        }

        private static TemplateOption source(
                String path, @Nullable String text, @Nullable Path file, @Nullable Format format) {
            return new TemplateOption(
                    text,
                    file,
                    TemplateOption.format(format, path, file)
                            .orElseThrow(() -> new BadInput("the ending of " + path
                                    + " does not tell how to write a value in it. Give a format. "
                                    + Names.suggest(
                                            "",
                                            Stream.of(Format.values())
                                                    .map(Names::of)
                                                    .toList()))));
        }
    }

    FilesStep {
        BadInput.unless(partition >= 1, "partition must be 1 or more.");
        BadInput.unless(
                !write.isEmpty(), "files needs write, such as [{path: /serial.txt, template: \"{{serial}}\"}].");
        CardFile.requireApart(write.stream().map(File::path).toList());
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.adding(CardContent.Kind.FILES);
    }

    @Override
    public List<Template> templates() {
        return write.stream()
                .flatMap(file -> Stream.of(Template.ofPath(file.path), file.content()))
                .toList();
    }

    /** Why the step that last replaced the card's content leaves no partition for the files. */
    Optional<String> lacking(String name, Step last) {
        if (!(last instanceof FormatStep format)) {
            return Optional.of("needs format or image after " + name + ".").filter(why -> !(last instanceof ImageStep));
        }
        return partition > format.partitions().size()
                ? Optional.of("names partition " + partition + ", which format does not make.")
                : Optional.of("cannot go into exFAT, since exfatprogs cannot copy them in. Use FAT32 or ext4.")
                        .filter(why -> format.partitions().get(partition - 1).fileSystem() == Partition.Type.EXFAT);
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        templates().forEach(template -> UnitValues.check(template, site));
        write.forEach(file -> Template.ofPath(file.path)
                .checkNames(name -> BadInput.unless(
                        !UnitValues.isSecret(name, site), "{{" + name + "}} is secret, and the run names each path.")));
        CardFiles.requireTools();
    }

    @Override
    public List<String> review(Site site) {
        return write.stream()
                .flatMap(file -> Stream.concat(
                        file.changedEnds().stream(),
                        Stream.ofNullable(file.templateFile)
                                .flatMap(template -> Encodings.guessNote(Upload.of(template)).stream())))
                .toList();
    }

    @Override
    public void admit(Bench bench) {
        image(bench.job().recipe()).ifPresent(step -> step.image().admitFiles(bench, step.fitting(), partition));
        filled(bench);
    }

    @Override
    public void run(Bench bench) {
        List<CardFile> files = filled(bench);
        try {
            CardFiles.put(bench, partition, files);
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_IMAGE, "The card cannot take its files. " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bench.traveller()
                .note("In partition " + partition + ", and read back: "
                        + files.stream().map(CardFile::path).collect(joining(", ")) + ".");
        bench.promises()
                .add(new CardContent(
                        CardContent.Kind.FILES,
                        null,
                        null,
                        partition,
                        files.stream().map(CardFile::path).toList(),
                        null));
    }

    private List<CardFile> filled(Bench bench) {
        UnitValues values = new UnitValues(bench);
        List<CardFile> files = new ArrayList<>();
        for (File file : write) {
            Template content = file.content();
            String path = values.fill(Template.ofPath(file.path), "");
            String text = values.fill(content, file.ends());
            files.add(new CardFile(
                    path,
                    file.decode == null ? text.getBytes(UTF_8) : file.decode.decode(text, path),
                    UnitValues.hasSecret(content, bench.site()),
                    file.mode,
                    file.owner,
                    file.append,
                    file.replaceLink));
        }
        CardFile.requireApart(files.stream().map(CardFile::path).toList());
        return files;
    }

    /** The image that the files go into, if this recipe writes it. */
    private Optional<ImageStep> image(Recipe recipe) {
        return recipe.steps().stream()
                .map(Recipe.Entry::step)
                .takeWhile(step -> !step.equals(this))
                .filter(step -> step.footprint().destroys().contains(CardContent.Kind.FILES))
                .reduce((before, last) -> last)
                .filter(ImageStep.class::isInstance)
                .map(ImageStep.class::cast);
    }
}
