# Tests every push on the three systems, in the Electron that is shipped. For a version tag it also builds the
# installers and the npm tarball, and attaches them to a draft release. docs/command-line.md names its secrets.
name: Test and release

on:
  push:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - uses: actions/setup-python@v6
        with:
          python-version: '3.13'
      - run: npm ci
      - run: npm test
      - run: node node_modules/electron/install.js
      - run: npm run test:e2e
        if: runner.os != 'Linux'
      - run: xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24 -noreset' npm run test:e2e
        if: runner.os == 'Linux'
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: failures-${{ runner.os }}
          path: test-results/**/*.png

  build:
    if: startsWith(github.ref, 'refs/tags/v') || github.event_name == 'workflow_dispatch'
    needs: test
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    env:
      # electron-builder takes an empty CSC_LINK for a path, so the secrets go only to a step that has them.
      SIGN_MAC: ${{ matrix.os == 'macos-latest' && secrets.MAC_CERTIFICATE != '' }}
      SIGN_WINDOWS: ${{ matrix.os == 'windows-latest' && secrets.WINDOWS_CERTIFICATE != '' }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Package with no certificate
        if: env.SIGN_MAC != 'true' && env.SIGN_WINDOWS != 'true'
        run: npx electron-builder --publish never
      - name: Package, sign and notarise for macOS
        if: env.SIGN_MAC == 'true'
        # The team's id is part of its certificate's name, and takes the place of the ad hoc identity.
        run: npx electron-builder --publish never -c.forceCodeSigning=true "-c.mac.identity=${APPLE_TEAM_ID:?}"
        env:
          CSC_LINK: ${{ secrets.MAC_CERTIFICATE }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
      - name: Package and sign for Windows
        if: env.SIGN_WINDOWS == 'true'
        run: npx electron-builder --publish never -c.forceCodeSigning=true
        env:
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
      - name: Check that both macOS apps are signed
        if: runner.os == 'macOS'
        run: codesign --verify --deep --strict release/mac/Batten.app release/mac-arm64/Batten.app
      - run: npm pack --pack-destination release
        if: runner.os == 'Linux'
      - uses: actions/upload-artifact@v4
        with:
          name: batten-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.tgz

  draft:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: batten-*
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
