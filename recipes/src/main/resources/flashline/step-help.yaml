# One line for each step, and for each of its options. The editor and docs/steps.md show them.
# An option that several steps have stands under "shared".
shared:
  limits: Bounds on what the step measures.
  measure: The name of the reading.
  min: The lowest value that passes.
  max: The highest value that passes.
  max-rise: How far it may rise since the unit was first measured.
  max-fall: How far it may fall since the unit was first measured.
  cause: The code that a unit gets if it breaks the limit.
  standard: Which of the standard limits apply.
  sha256: The SHA-256 that the file must have.
  bmap: A block map, which says which parts of the image matter.
  sector-size: The sector size that the image was made for.
  template: A text with placeholders, such as {{serial}}.
  template-file: A file that holds the template.
  format: The kind of text, which decides how a value is written into it.
  decode: Turns the filled template from hex or base64 into bytes.
  test: What it writes is only a test, so a later step may destroy it.
  replug-within: How long the operator has to replug the card, where the slot has no power switch.
  margin-percent: How far below its rating a card may be.
  size-mib: How much of the card the test uses.
steps:
  identify: {step: "Reads the card's model, serial, firmware and size."}
  validate: {step: Holds the card against its part. It comes before any write.}
  health: {step: Reads the card's health as it arrives.}
  preformat:
    step: Runs the controller vendor's own tool.
    tsbc: The threshold for spare blocks.
    tec: The threshold for erase counts.
    mbec: The rated erase cycles.
    ecwl: The setting for wear levelling.
  audit:
    step: Compares what the preformat left with what is expected.
    firmware: The firmware version.
    firmware-date: The date of the firmware.
    firmware-file: The name of the firmware file.
    preformat-file: The name of the preformat file.
    anchor-file: The name of the anchor file.
    spare-threshold: The threshold of attribute 196. The default is the part's.
    erase-threshold: The threshold of attribute 229. The default is the part's.
    erase-pre-fail: Whether attribute 229 is a pre-fail attribute.
    wear-level-threshold: The threshold for wear levelling.
  self-test: {step: Runs the card's own self-test., extended: Runs the long test.}
  diagnostics: {step: Has an ATA card's controller check itself.}
  surface: {step: Writes the whole card and then reads it. It finds bad ranges and a false capacity.}
  speed: {step: Times long writes and reads against the part's ratings.}
  random-speed:
    step: Times 4 KiB writes and reads at random places against the part's ratings.
    time: How long it writes, and then how long it reads.
  burn-in:
    step: Repeats steps, to find cards that fail when they are hot or busy.
    steps: The steps to repeat.
    count: How many cycles.
    time: How long. A cycle that has begun is finished.
    max-temperature: The highest temperature in °C that passes.
    max-slowdown-percent: How much slower than the first cycle a later one may be.
  power-cycle:
    step: Switches the card off and on, and reads what the run has put on it.
    count: How many cycles.
    "off": How long the power stays off.
    mid-write: Cuts the power during a write. This writes test data.
  firmware:
    step: Updates the card's firmware.
    file: The firmware image.
    from: The versions that may be updated. A * stands for any text.
    to: The version that the card must have afterwards.
  erase:
    step: Erases the card, and proves it.
    methods: The methods to choose from, the preferred one first.
    minimum-class: The weakest class of erase that is allowed.
    passes: The patterns of an overwrite.
    verify: How much is read back.
    physical-blocks: Erases the controller's own data too. A preformat must come next.
    boot-areas: Erases an eMMC's boot areas too.
  format:
    step: Makes partitions and file systems, and reads them back.
    table: The kind of partition table.
    layout: Where partitions and clusters lie. auto gives an SD card the SD Association's layout.
    partitions: The partitions, in their order on the card.
    file-system: The kind of file system.
    label: The file system's label.
    size-mib: The size. The last partition may leave it out, and takes the rest.
    files: A folder whose files are copied in.
    active: Marks the partition as the one to boot from.
    type: The partition's type, as a byte for MBR or a GUID for GPT.
    name: The partition's name in a GPT.
    cluster-bytes: The size of a cluster.
  image:
    step: Writes a disk image, and reads it back.
    file: The image. It may be packed.
    move-backup-gpt: Moves the GPT's backup to the end of the card.
    grow: Grows the last partition and its file system to the end of the card.
    unique-ids: Gives each card new ids, and rewrites the boot files that name them.
    as-is: Takes an image that does not look right, and marks the unit.
  compare: {step: Checks that the card holds an image., file: The image. It may be packed.}
  files:
    step: Puts each unit's own files into a FAT or ext4 partition, and reads them back.
    partition: The number of the partition.
    write: The files.
    path: Where the file goes.
    line-ends: How the file's lines end.
    mode: The file's permissions on ext4, in octal.
    owner: The file's user and group on ext4, as numbers.
    append: Adds to the end of a file that is there.
    replace-link: Puts the file in the place of a link, and does not follow it.
  raw:
    step: Writes bytes outside every file system, and reads them back.
    offset: Where they begin, in bytes.
    area: Writes into this boot area of an eMMC.
    file: A file with the bytes.
    u-boot: Makes a U-Boot environment of the template.
    bytes: The size of the environment.
    second-offset: Where its redundant copy begins.
    big-endian: Stores the CRC as a big-endian board expects it.
  boot-area:
    step: Writes an image into a boot area of an eMMC, and reads it back.
    area: Which boot area.
    file: The image.
  emmc:
    step: Sets how an eMMC boots, and checks its one-time fields.
    boot: The partition to boot from.
    boot-ack: Whether the eMMC acknowledges the boot. If it is left out, it stays as it is.
    bus-width: The number of data lines during the boot.
    bus-mode: The timing during the boot.
    bus-retain: Whether the bus keeps these settings after the boot.
    require: The values that the one-time fields must have. The station never sets them.
    reset-pin: The function of the RST_n pin.
    reliable-write: Whether reliable write is on for the user area.
    enhanced-mib: The size of the pSLC area.
    partitioning-done: Whether the partitioning is completed.
  host-log:
    step: Writes up to 8 KiB to a host vendor log, and reads it back.
    log: The log, from 80h to 9Fh.
    text: A text, which is written as it is.
    file: A file, which is written as it is.
  program:
    step: Runs one of the site's own programs. A recipe from the page may not.
    name: Its name in the station's configuration.
    writes: Whether it is meant to change the card.
  baseline: {step: Records the card's health as it leaves the factory.}
  final-check: {step: "Checks that it is still the same card, is healthy and has no password."}
  birth-record: {step: Signs the birth record. It must be the last step., log: The host log that it goes into.}
  check-record: {step: "Checks a returned card's birth record, and measures how far its readings have moved."}
