netdesign_paper(robust)
