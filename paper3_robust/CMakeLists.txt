netdesign_paper(robust PkgConfig::netdesign_gmp)
