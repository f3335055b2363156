package dev.fieldfix.driver.uwb.dw1000;

/** The registers in use: file, sub-address and length in bytes, by the manual's names. */
enum Register {
  DEV_ID(0x00, 0, 4),
  PANADR(0x03, 0, 4),
  SYS_CFG(0x04, 0, 4),
  TX_FCTRL(0x08, 0, 4),
  TX_BUFFER(0x09, 0, 127),
  SYS_CTRL(0x0D, 0, 2),
  SYS_MASK(0x0E, 0, 4),
  SYS_STATUS(0x0F, 0, 4),
  RX_FINFO(0x10, 0, 4),
  RX_BUFFER(0x11, 0, 127),
  RX_FQUAL(0x12, 0, 8),
  RX_STAMP(0x15, 0, 5),
  FP_AMPL1(0x15, 7, 2),
  TX_STAMP(0x17, 0, 5),
  TX_ANTD(0x18, 0, 2),
  ACK_RESP_T(0x1A, 0, 4),
  TX_POWER(0x1E, 0, 4),
  CHAN_CTRL(0x1F, 0, 4),
  SFD_LENGTH(0x21, 0, 1),
  AGC_TUNE1(0x23, 0x04, 2),
  AGC_TUNE2(0x23, 0x0C, 4),
  AGC_TUNE3(0x23, 0x12, 2),
  EC_CTRL(0x24, 0, 1),
  DRX_TUNE0B(0x27, 0x02, 2),
  DRX_TUNE1A(0x27, 0x04, 2),
  DRX_TUNE1B(0x27, 0x06, 2),
  DRX_TUNE2(0x27, 0x08, 4),
  DRX_SFDTOC(0x27, 0x20, 2),
  DRX_TUNE4H(0x27, 0x26, 2),
  RXPACC_NOSAT(0x27, 0x2C, 2),
  RF_RXCTRLH(0x28, 0x0B, 1),
  RF_TXCTRL(0x28, 0x0C, 4),
  TC_PGDELAY(0x2A, 0x0B, 1),
  FS_PLLCFG(0x2B, 0x07, 4),
  FS_PLLTUNE(0x2B, 0x0B, 1),
  FS_XTALT(0x2B, 0x0E, 1),
  AON_WCFG(0x2C, 0x00, 2),
  AON_CTRL(0x2C, 0x02, 1),
  AON_CFG0(0x2C, 0x06, 1),
  AON_CFG1(0x2C, 0x0A, 1),
  OTP_ADDR(0x2D, 0x04, 2),
  OTP_CTRL(0x2D, 0x06, 2),
  OTP_RDAT(0x2D, 0x0A, 4),
  OTP_SF(0x2D, 0x12, 1),
  LDE_CFG1(0x2E, 0x0806, 1),
  LDE_RXANTD(0x2E, 0x1804, 2),
  LDE_CFG2(0x2E, 0x1806, 2),
  LDE_REPC(0x2E, 0x2804, 2),
  PMSC_CLOCKS_LOW(0x36, 0, 1),
  PMSC_CLOCKS_HIGH(0x36, 1, 1),
  PMSC_SOFTRESET(0x36, 3, 1),
  PMSC_CTRL1(0x36, 4, 2);

  final int file;
  final int offset;
  final int length;

  Register(int file, int offset, int length) {
    this.file = file;
    this.offset = offset;
    this.length = length;
  }
}
