units += []
fuzz_targets += []
