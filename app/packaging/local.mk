# The udev rule, the shells' completions and the Debian package.

# Each of these can be given to make: make install udevrulesdir=/etc/udev/rules.d
udevrulesdir = $(prefix)/lib/udev/rules.d
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d

dist_udevrules_DATA = app/packaging/60-ledglyph.rules
dist_fishcompletion_DATA = app/packaging/ledglyph.fish
EXTRA_DIST += app/packaging/debian app/packaging/ledglyph.bash app/packaging/ledglyph.zsh

# Bash and zsh look for these under other names.
install-data-local: install-completions
install-completions:
	$(MKDIR_P) '$(DESTDIR)$(bashcompletiondir)' '$(DESTDIR)$(zshcompletiondir)'
	$(INSTALL_DATA) $(srcdir)/app/packaging/ledglyph.bash '$(DESTDIR)$(bashcompletiondir)/ledglyph'
	$(INSTALL_DATA) $(srcdir)/app/packaging/ledglyph.zsh '$(DESTDIR)$(zshcompletiondir)/_ledglyph'

uninstall-local: uninstall-completions
uninstall-completions:
	rm -f '$(DESTDIR)$(bashcompletiondir)/ledglyph' '$(DESTDIR)$(zshcompletiondir)/_ledglyph'

# Builds ledglyph_VERSION_ARCH.deb from the tarball, unpacked in deb/.
DEB_TREE = deb/$(distdir)
deb: dist
	rm -rf deb $(PACKAGE)_*.deb
	mkdir deb
	tar -xzf $(distdir).tar.gz -C deb
	cp -R $(DEB_TREE)/app/packaging/debian $(DEB_TREE)/debian
	sed -e 's/%VERSION%/$(VERSION)/' -e "s/%DATE%/$$(date -R)/" \
	    $(DEB_TREE)/debian/changelog.in >$(DEB_TREE)/debian/changelog
	cd $(DEB_TREE) && MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign
	mv deb/$(PACKAGE)_*.deb .

clean-local: clean-deb
clean-deb:
	rm -rf deb $(PACKAGE)_*.deb

.PHONY: install-completions uninstall-completions deb clean-deb
