# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BOLYMIN_LCD) += bolymin-lcd.o

# Plain functions over plain structs
bolymin-lcd-y := charset.o escape-ansi.o escape-charlcd.o glyph.o layout.o painter.o
bolymin-lcd-y += parser.o row.o screen.o terminal.o text.o unicode.o

bolymin-lcd-y += bus.o bus-gpio.o chardev.o config.o controller.o core.o driver.o
bolymin-lcd-y += model.o power.o sysfs.o worker.o
bolymin-lcd-$(if $(CONFIG_I2C),y) += bus-backpack.o bus-serial.o driver-i2c.o i2c-link.o
bolymin-lcd-$(CONFIG_BOLYMIN_LCD_KUNIT_TEST) += kunit.o
