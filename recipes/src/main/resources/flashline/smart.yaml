# The station's readings, on a drive whose layout the catalog lacks.

# Names that smartmontools gives to the attributes of a drive that it knows. A name that leaves its unit open, as
# Host_Writes and Total_Writes_GB do, is left out.
#   attributes  the only ones on which the name can be believed
#   times, per  turn the number into the unit
#   raw         makes it a share, and says whether its raw number is what is left or what is used
#   by-default  also where it is only smartmontools' default name, which the drive's entry leaves standing
names:
  - {reading: life-left, unit: "%", raw: unstated, attributes: [233], by-default: true, names: [Media_Wearout_Indicator]}
  - {reading: life-left, unit: "%", raw: left, names: [SSD_Life_Left, SSD_Life_Left_Perc, Lifetime_Left, Remaining_Life, Remaining_Lifetime_Perc, Percent_Life_Remaining, PCT_Life_Remaining, Perc_Rated_Life_Remain, "Drive_Life_Remaining%", "DriveLife_Remaining%"]}
  - {reading: life-left, unit: "%", raw: used, attributes: [202], names: [Percent_Lifetime_Remain, Percent_Lifetime_Used, Perc_Rated_Life_Used]}
  - {reading: life-left, unit: "%", raw: unstated, names: [Percent_Lifetime_Remain, "Lifetime_Remaining%"]}
  - {reading: spares-left, unit: "%", raw: left, names: [Perc_Avail_Resrvd_Space, Spares_Remaining_Perc]}
  - {reading: data-written, unit: MiB, names: [Host_Writes_MiB]}
  - {reading: data-written, unit: MiB, times: 32, names: [Host_Writes_32MiB]}
  - {reading: data-written, unit: MiB, times: 1024, names: [Host_Writes_GiB, Lifetime_Writes_GiB, Total_Writes_GiB]}
  - {reading: data-written, unit: MiB, per: 2048, names: [Host_Writes_Sectors]} # Only a quirk gives this name.
  # Elsewhere, drives of this name count in units of their own.
  - {reading: data-written, unit: MiB, per: 2048, attributes: [246], names: [Total_LBAs_Written]}
  - {reading: data-read, unit: MiB, names: [Host_Reads_MiB]}
  - {reading: data-read, unit: MiB, times: 32, names: [Host_Reads_32MiB]}
  - {reading: data-read, unit: MiB, times: 1024, names: [Host_Reads_GiB, Lifetime_Reads_GiB, Total_Reads_GiB]}
  - {reading: average-erases, attributes: [167, 173, 208, 244], names: [Average_Erase_Count, Ave_Block-Erase_Count]}
  - {reading: grown-bad-blocks, unit: blocks, names: [Retired_Block_Count, Reallocated_Block_Count, Reallocate_NAND_Blk_Cnt, New_Bad_Blk_Cnt, Later_Bad_Block, Later_Bad_Block_Count, Grown_Bad_Blocks, Grown_Bad_Block_Count, Grown_Bad_Block_Ct, Grown_Failing_Block_Ct]}
  - {reading: grown-bad-blocks, unit: blocks, attributes: [5], names: [Runtime_Bad_Block, Reallocated_Sector_Ct]}
  - {reading: program-failures, attributes: [171, 181], names: [Program_Fail_Count]}
  - {reading: erase-failures, attributes: [172, 182], names: [Erase_Fail_Count]}
  - {reading: uncorrectable-errors, names: [Reported_Uncorrect, Reported_UE_Counts, Uncorrectable_Error_Cnt, Uncorrectable_ECC_Ct, Uncorrectable_ECC_Cnt]}
  - {reading: pending-sectors, attributes: [197], names: [Current_Pending_Sector, Current_Pending_ECC_Cnt, Pending_Sector_Count]}
  - {reading: offline-uncorrectable-errors, attributes: [198], names: [Offline_Uncorrectable, Uncorrectable_Sector_Ct, Offline_Scan_UNC_SectCt]}
  - {reading: crc-errors, names: [UDMA_CRC_Error_Count, CRC_Error_Count, SATA_CRC_Error, SATA_CRC_Error_Count]}
  - {reading: power-on-hours, unit: h, names: [Power_On_Hours, Power_On_Hours_and_Msec]}
  - {reading: power-ons, names: [Power_Cycle_Count, Device_Power_Cycle_Cnt]}
  - {reading: temperature, unit: °C, attributes: [194], names: [Temperature_Celsius, Temperature_Internal, Drive_Temperature]}

# The Device Statistics log, 04h, which the ATA command set defines for all makers.
statistics:
  - {reading: power-ons, page: 1, offset: 8}
  - {reading: power-on-hours, page: 1, offset: 16, unit: h}
  - {reading: data-written, page: 1, offset: 24, unit: MiB, kind: sectors}
  - {reading: data-read, page: 1, offset: 40, unit: MiB, kind: sectors}
  - {reading: uncorrectable-errors, page: 4, offset: 8}
  - {reading: crc-errors, page: 6, offset: 24}
  - {reading: life-left, page: 7, offset: 8, unit: "%", kind: percent-used}

# Where two sources give one of these, the worse is shown, whichever source it is. Limits are held against both.
worst-of: [life-left, spares-left, uncorrectable-errors]

# A larger number is no reading. Some drives begin counting their hours near 900,000, and some keep 64646464h in 197.
most: {power-on-hours: 500000, pending-sectors: 16000000, offline-uncorrectable-errors: 16000000}
