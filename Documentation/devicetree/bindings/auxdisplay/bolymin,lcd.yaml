# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/bolymin,lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bolymin and other HD44780-style character displays

maintainers:
  - The bolymin-lcd project <maintainers@bolymin-lcd.invalid>

description: |
  Character LCD and OLED modules that take the HD44780's instructions. The
  place of the node says how the module is connected:

    - Without reg, its parallel bus is on GPIOs.
    - Under an I2C bus, a parallel module is behind a PCF8574 backpack.
    - The BL2004AM has an I2C interface of its own.

properties:
  compatible:
    enum:
      - bolymin,bc1602h   # 16x2 LCD
      - bolymin,bc2004d   # 20x4 LCD
      - bolymin,bl2004a   # 20x4 OLED
      - bolymin,bl2004am  # 20x4 OLED, I2C
      - hit,hd44780

  reg:
    description:
      The I2C address. A backpack is at 0x20 to 0x27 or 0x38 to 0x3f. The
      BL2004AM is taken to be at 0x3c with SA0 low and 0x3d with SA0 high, which
      is inferred and not stated by its datasheet.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7 for a 4-bit bus, or DB0 to DB7 for an 8-bit one.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  rs-gpios:
    description: The register select line, RS.
    maxItems: 1

  enable-gpios:
    minItems: 1
    items:
      - description: The enable line, E.
      - description: The enable line of a 40x4's second controller, which shows rows 2 and 3.

  rw-gpios:
    description: The R/W line. Leave it out if R/W is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: A line that switches the backlight on.
    maxItems: 1

  sa0-gpios:
    description: The BL2004AM's address line, to be driven to the level that gives reg.
    maxItems: 1

  backlight:
    description: A backlight device that lights the display.
    $ref: /schemas/types.yaml#/definitions/phandle

  vdd-supply:
    description: The logic supply.

  display-width-chars:
    description: Cells in a row. A Bolymin model's own size is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: Rows. A Bolymin model's own size is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Cells of display memory for each row. On a display with more than two
      rows, row 2 starts this many addresses after row 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  bolymin,row-offsets:
    description:
      The DDRAM address of the first cell of each row, from the top, for a
      module that does not follow the usual layout.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4
    items:
      maximum: 0x67

  bolymin,split-row:
    description: The module shows one row, but its right half is the controller's second line.
    type: boolean

  bolymin,rom:
    description:
      The controller's character ROM. The default is cyrillic for the BC1602H
      and japanese for the rest.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [japanese, cyrillic, european, a02]

  bolymin,oscillator-hz:
    description:
      The lowest frequency at which the controller's RC oscillator may run.
      Instructions take longer in proportion.
    minimum: 100000
    maximum: 350000

  bolymin,readable:
    description:
      R/W is connected, and the host tolerates the levels that the module puts
      on the data lines when it is read.
    type: boolean

  bolymin,backpack:
    description: |
      Which port of the PCF8574 goes to which pin of the module.

                RS  R/W  E  DB4-DB7  backlight
      common    0   1    2  4-7      3, active high
      lcm1602   0   1    2  4-7      3, active low
      mjkdz     6   5    4  0-3      7, active low
      lcdxio    4   5    6  0-3      7, active low
    $ref: /schemas/types.yaml#/definitions/string
    enum: [common, lcm1602, mjkdz, lcdxio]
    default: common

  bolymin,greeting:
    description:
      Text to show until the first write. It may be empty. The default is the
      model's name.
    $ref: /schemas/types.yaml#/definitions/string

required:
  - compatible

allOf:
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
    else:
      properties:
        bolymin,backpack: false
      required:
        - data-gpios
        - rs-gpios
        - enable-gpios
      dependencies:
        bolymin,readable: [rw-gpios]

  - if:
      properties:
        compatible:
          contains:
            const: bolymin,bl2004am
    then:
      properties:
        bolymin,backpack: false
        bolymin,readable: false
      required:
        - reg
    else:
      properties:
        sa0-gpios: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd44780
    then:
      required:
        - display-width-chars
        - display-height-chars

  # A controller has one line of 80 cells or two of 40.
  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40
        bolymin,split-row: false

  - if:
      properties:
        display-width-chars:
          minimum: 21
        display-height-chars:
          minimum: 3
      required:
        - display-width-chars
        - display-height-chars
    then:
      properties:
        enable-gpios:
          minItems: 2
      required:
        - enable-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "bolymin,bc2004d";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        backlight = <&panel_light>;
        vdd-supply = <&supply_5v>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "hit,hd44780";
        display-width-chars = <40>;
        display-height-chars = <4>;
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "hit,hd44780";
            reg = <0x27>;
            display-width-chars = <16>;
            display-height-chars = <4>;
            bolymin,backpack = "mjkdz";
            bolymin,row-offsets = <0x00 0x40 0x14 0x54>;
            bolymin,rom = "a02";
        };

        display@3d {
            compatible = "bolymin,bl2004am";
            reg = <0x3d>;
            sa0-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
            bolymin,greeting = "Starting";
        };
    };
