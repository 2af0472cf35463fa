format: 1
name: Battery, swapped after each round trip (BS-FS)
include: bs-sc.study.yaml
scenario: bs-fs.yaml
